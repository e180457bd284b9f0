import { testTable } from "./table";

testTable("bash");
