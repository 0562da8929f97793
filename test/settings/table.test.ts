import { allSettings } from '../../engine/base/settings/table';

test('no key is defined twice', () => {
  const keys = allSettings.flatMap(({ key, aliases = [] }) => [key, ...aliases]);
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

test('every default is a valid value', () => {
  const invalid = allSettings.filter((setting) => setting.type.parse(setting.default) === undefined);
  expect(invalid.map(({ key }) => key)).toEqual([]);
});
