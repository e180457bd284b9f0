import { testTable } from "./table";

testTable("dash");
