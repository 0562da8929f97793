/** Whether a password is right. It rejects where it cannot tell, as when a directory is down. */
export type PasswordCheck = (user: string, password: string) => Promise<boolean>;

/** Its message is for the client. */
export class SignInRefused extends Error {}
