import type { ScalarFunction } from '../plan/function-definition';

const names = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Spark computes their arguments from left to right, and stops with NULL at the first NULL. */
const LEFT_TO_RIGHT = names(`
  & * + - ^ | < <= = == > >= add_months array_append array_contains array_except array_insert array_intersect
  array_join array_position array_remove array_union arrays_overlap atan2 bit_get contains conv convert_timezone
  date_add date_diff date_format date_sub dateadd datediff element_at encode endswith find_in_set format_number
  from_unixtime from_utc_timestamp get get_json_object getbit hypot ilike instr left levenshtein like log lpad make_date
  make_dt_interval make_interval make_timestamp make_timestamp_ltz make_timestamp_ntz make_ym_interval map_from_arrays
  months_between nanvl next_day overlay pow power regexp regexp_count regexp_extract regexp_extract_all regexp_instr
  regexp_like regexp_replace regexp_substr repeat replace right rlike rpad sequence sha2 shiftleft shiftright
  shiftrightunsigned slice split split_part startswith str_to_map substr substring substring_index timestampadd
  timestampdiff to_date to_timestamp to_unix_timestamp to_utc_timestamp translate try_element_at unix_timestamp
  width_bucket
`);

/** These compute their second argument first. */
const RIGHT_TO_LEFT = names('% / array_repeat div mod pmod');

/** These stop only at a NULL first argument. */
const FIRST_DECIDES = names('concat_ws elt format_string in printf');

/** The positions of the arguments whose NULL makes Spark skip the one at `position`, along with any error of its. */
export function argumentsThatSpare({ name, stopsAtNull }: ScalarFunction, position: number): number[] {
  if (stopsAtNull || LEFT_TO_RIGHT.has(name)) return Array.from({ length: position }, (_, earlier) => earlier);
  if (RIGHT_TO_LEFT.has(name)) return position === 0 ? [1] : [];
  return FIRST_DECIDES.has(name) && position > 0 ? [0] : [];
}
