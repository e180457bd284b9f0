/** An error gives a wrong result with this library. A warning is a likely slip, or trouble for old C libraries. */
export type Severity = "error" | "warning";

/** `offset` is where the field starts in its entry's text. */
export type Report = (severity: Severity, message: string, offset?: number) => void;
