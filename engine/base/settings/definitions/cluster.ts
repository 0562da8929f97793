import { durationSetting } from '../duration-setting';
import type { SettingType } from '../setting';
import { booleanSetting, byteSizeSetting, choiceSetting, defineSetting, serverSetting } from '../setting';

const seconds = durationSetting('s');
const positiveTime: SettingType<number> = {
  expected: `${seconds.expected}, above zero and at most 20d`,
  parse(text) {
    const milliseconds = seconds.parse(text) ?? 0;
    return milliseconds > 0 && milliseconds <= 20 * 86_400_000 ? milliseconds : undefined;
  },
};

export const engineChoice = defineSetting({
  key: 'skep.engine',
  type: choiceSetting('auto', 'embedded', 'spark'),
  default: 'auto',
  doc: 'Which engine runs queries. auto sends to the cluster, if there is one, those that are large or need it.',
});

export const maxEmbeddedInput = defineSetting({
  key: 'skep.engine.maxEmbeddedInput',
  type: byteSizeSetting,
  default: '20g',
  doc: 'Under auto, a query goes to Spark if the files of the partitions that it reads are larger than this.',
});

export const sparkAnswerTimeout = serverSetting({
  key: 'skep.spark.answerTimeout',
  type: positiveTime,
  default: '2m',
  doc: 'How long Spark may leave a trivial call unanswered before it counts as lost. It does not limit queries.',
});

export const sparkStartTimeout = serverSetting({
  key: 'skep.spark.startTimeout',
  type: positiveTime,
  default: '10m',
  doc: 'How long a Spark that Skep starts may take until it listens.',
});

export const sparkPortFirewalled = serverSetting({
  key: 'skep.spark.portIsFirewalled',
  type: booleanSetting,
  default: 'false',
  doc: 'Says that no other machine can reach the Connect port of a Spark that Skep starts. Spark 3 is not started without it.',
});
