/** An error makes this library give a wrong result. A warning is a likely mistake, or trouble for old C libraries. */
export type Severity = "error" | "warning";

/** "unportable" is for a way of writing or saving an entry that this library accepts and some C library misreads. */
export type FindingKind = "unportable" | "other";

/** Records one finding. `offset` is where the field in question starts in its entry's text. */
export type Report = (severity: Severity, message: string, offset?: number, kind?: FindingKind) => void;
