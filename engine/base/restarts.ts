/** Why part of a statement's work may be done a second time, in the words of the statement's log. */
export const RESTART_CAUSES = {
  fast_form: 'a value needs the exact form of a function or reader',
  short_circuit: 'an argument failed that Spark may not compute',
  skipped_file: 'a file is to be skipped',
  side_effects: 'a script or module is about to run, which needs exact forms',
  memory: 'it needs memory that other statements hold',
  concurrent_commit: 'a commit changed several of its tables while it opened them',
  routing: 'the other engine has to run it',
  partitions: 'its partitions have to be written one by one',
} as const;

export type RestartCause = keyof typeof RESTART_CAUSES;
