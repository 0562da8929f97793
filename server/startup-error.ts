/** A reason not to start that the operator can mend. Its message is all that they see. */
export class StartupError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
