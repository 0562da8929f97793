;; The inner loops of `LineBlock`. JavaScript has neither SIMD nor cheap 64-bit integers, and takes three times as long.
;; The text starts at address 0, so a position in it is an address. Addresses of arrays are exported by their names.
(module
  (memory (export "memory") 102)
  ;; i32 for each cell: where it ends. The first entry is -1, for a cell before the text.
  (global $marks (export "marks") i32 (i32.const 0x110000))
  ;; i32 for each line, and one more: the number of the mark before its first cell.
  (global $lineMarks (export "lineMarks") i32 (i32.const 0x520000))
  ;; Two i32 for each located cell: its start and end.
  (global $spans (export "spans") i32 (i32.const 0x530000))
  ;; A byte for each line: whether it has a located cell.
  (global $present (export "present") i32 (i32.const 0x534000))
  ;; An i64 or i32 for each located cell.
  (global $values (export "values") i32 (i32.const 0x538000))
  (global $joined (export "joined") i32 (i32.const 0x540000))

  ;; Fills marks and lineMarks, 64 bytes a round, and counts the lines. No mark may lie in the 64 bytes after the text.
  (func (export "indexLines") (param $length i32) (param $delimiter i32) (param $maxLines i32) (result i32)
    (local $at i32) (local $markCount i32) (local $lineCount i32) (local $mark i32)
    (local $cellEnds i64) (local $lineEnds i64)
    (local $delimiters v128) (local $lfs v128) (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local.set $delimiters (i8x16.splat (local.get $delimiter)))
    (local.set $lfs (i8x16.splat (i32.const 0x0a)))
    (i32.store (local.tee $mark (global.get $marks)) (i32.const -1))
    (loop $rounds
      (local.set $a (v128.load (local.get $at)))
      (local.set $b (v128.load offset=16 (local.get $at)))
      (local.set $c (v128.load offset=32 (local.get $at)))
      (local.set $d (v128.load offset=48 (local.get $at)))
      (local.set $lineEnds (call $matches (local.get $a) (local.get $b) (local.get $c) (local.get $d) (local.get $lfs)))
      (local.set $cellEnds (i64.or (local.get $lineEnds)
        (call $matches (local.get $a) (local.get $b) (local.get $c) (local.get $d) (local.get $delimiters))))

      (block $done (loop $lines
        (br_if $done (i64.eqz (local.get $lineEnds)))
        (local.set $lineCount (i32.add (local.get $lineCount) (i32.const 1)))
        ;; x ^ (x - 1) has all bits up to the lowest of x, and x & (x - 1) clears that one.
        (i32.store (i32.add (global.get $lineMarks) (i32.shl (local.get $lineCount) (i32.const 2)))
          (i32.add (local.get $markCount) (i32.wrap_i64 (i64.popcnt (i64.and (local.get $cellEnds)
            (i64.xor (local.get $lineEnds) (i64.sub (local.get $lineEnds) (i64.const 1))))))))
        (local.set $lineEnds (i64.and (local.get $lineEnds) (i64.sub (local.get $lineEnds) (i64.const 1))))
        (br $lines)))

      (local.set $markCount (i32.add (local.get $markCount) (i32.wrap_i64 (i64.popcnt (local.get $cellEnds)))))
      (block $done (loop $cells
        (br_if $done (i64.eqz (local.get $cellEnds)))
        (i32.store (local.tee $mark (i32.add (local.get $mark) (i32.const 4)))
          (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $cellEnds)))))
        (local.set $cellEnds (i64.and (local.get $cellEnds) (i64.sub (local.get $cellEnds) (i64.const 1))))
        (br $cells)))

      (if (i32.ge_u (local.get $lineCount) (local.get $maxLines)) (then (return (local.get $maxLines))))
      (br_if $rounds (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $length))))
    (local.get $lineCount))

  ;; A bit for each of 64 bytes that is the one sought.
  (func $matches (param $a v128) (param $b v128) (param $c v128) (param $d v128) (param $sought v128) (result i64)
    (i64.or
      (i64.extend_i32_u (i32.or
        (i8x16.bitmask (i8x16.eq (local.get $a) (local.get $sought)))
        (i32.shl (i8x16.bitmask (i8x16.eq (local.get $b) (local.get $sought))) (i32.const 16))))
      (i64.shl (i64.extend_i32_u (i32.or
        (i8x16.bitmask (i8x16.eq (local.get $c) (local.get $sought)))
        (i32.shl (i8x16.bitmask (i8x16.eq (local.get $d) (local.get $sought))) (i32.const 16)))) (i64.const 32))))

  ;; Fills spans and present with a column's cells, and counts them. The text for NULL comes as the bits under a mask.
  (func (export "locate") (param $lineCount i32) (param $position i32) (param $leastLength i32)
    (param $nullLength i32) (param $nullBits i64) (param $nullMask i64) (result i32)
    (local $line i32) (local $entry i32) (local $mark i32) (local $start i32) (local $length i32) (local $count i32)
    (loop $lines
      (i32.store8 (i32.add (global.get $present) (local.get $line)) (i32.const 0))
      (block $absent
        (local.set $entry (i32.add (global.get $lineMarks) (i32.shl (local.get $line) (i32.const 2))))
        (local.set $mark (i32.add (i32.load (local.get $entry)) (local.get $position)))
        (br_if $absent (i32.ge_u (local.get $mark) (i32.load offset=4 (local.get $entry))))
        (local.set $entry (i32.add (global.get $marks) (i32.shl (local.get $mark) (i32.const 2))))
        (local.set $start (i32.add (i32.load (local.get $entry)) (i32.const 1)))
        (local.set $length (i32.sub (i32.load offset=4 (local.get $entry)) (local.get $start)))
        (br_if $absent (i32.lt_u (local.get $length) (local.get $leastLength)))
        (br_if $absent (i32.and
          (i32.eq (local.get $length) (local.get $nullLength))
          (i64.eq (i64.and (i64.load (local.get $start)) (local.get $nullMask)) (local.get $nullBits))))
        (local.set $entry (i32.add (global.get $spans) (i32.shl (local.get $count) (i32.const 3))))
        (i32.store (local.get $entry) (local.get $start))
        (i32.store offset=4 (local.get $entry) (i32.add (local.get $start) (local.get $length)))
        (i32.store8 (i32.add (global.get $present) (local.get $line)) (i32.const 1))
        (local.set $count (i32.add (local.get $count) (i32.const 1))))
      (br_if $lines (i32.lt_u (local.tee $line (i32.add (local.get $line) (i32.const 1))) (local.get $lineCount))))
    (local.get $count))

  ;; Puts the located cells in values as i64, times 10^scale. Gives 0 unless each is a minus sign, digits and a point,
  ;; needs no rounding, and comes to 18 digits at most and to less than the limit.
  (func (export "scaleNumbers") (param $count i32) (param $scale i32) (param $limit i64) (result i32)
    (local $slot i32) (local $at i32) (local $end i32) (local $first i32) (local $digit i32)
    (local $isNegative i32) (local $point i32) (local $zeros i32) (local $value i64)
    (block $unusual
      (loop $cells
        (if (i32.eq (local.get $slot) (i32.shl (local.get $count) (i32.const 3))) (then (return (i32.const 1))))
        (local.set $at (i32.load (i32.add (global.get $spans) (local.get $slot))))
        (local.set $end (i32.load offset=4 (i32.add (global.get $spans) (local.get $slot))))
        (local.set $isNegative (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x2d)))
        (local.set $first (local.tee $at (i32.add (local.get $at) (local.get $isNegative))))
        (br_if $unusual (i32.ge_u (local.get $at) (local.get $end)))
        (local.set $point (local.get $end))
        (local.set $zeros (local.get $scale))
        (local.set $value (i64.const 0))
        (loop $digits
          (if (i32.lt_u (local.tee $digit (i32.sub (i32.load8_u (local.get $at)) (i32.const 0x30))) (i32.const 10))
            (then (local.set $value
              (i64.add (i64.mul (local.get $value) (i64.const 10)) (i64.extend_i32_u (local.get $digit)))))
            (else
              ;; Only a first point will do, and digits must follow it.
              (br_if $unusual (i32.ne (local.get $digit) (i32.const -2)))
              (br_if $unusual (i32.ne (local.get $point) (local.get $end)))
              (local.set $point (local.get $at))
              (local.set $zeros (i32.sub (local.get $scale) (i32.sub (i32.sub (local.get $end) (local.get $at)) (i32.const 1))))
              (br_if $unusual (i32.ge_u (local.get $zeros) (local.get $scale)))))
          (br_if $digits (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $end))))
        (br_if $unusual (i32.gt_u (i32.add (i32.sub (local.get $point) (local.get $first)) (local.get $scale)) (i32.const 18)))
        (block $scaled (loop $tens
          (br_if $scaled (i32.eqz (local.get $zeros)))
          (local.set $value (i64.mul (local.get $value) (i64.const 10)))
          (local.set $zeros (i32.sub (local.get $zeros) (i32.const 1)))
          (br $tens)))
        (br_if $unusual (i64.ge_u (local.get $value) (local.get $limit)))
        (i64.store (i32.add (global.get $values) (local.get $slot))
          (select (i64.sub (i64.const 0) (local.get $value)) (local.get $value) (local.get $isNegative)))
        (local.set $slot (i32.add (local.get $slot) (i32.const 8)))
        (br $cells)))
    (i32.const 0))

  ;; Copies the located cells to joined, puts where each ends in values as i32, and gives their length.
  (func (export "join") (param $count i32) (result i32)
    (local $cell i32) (local $span i32) (local $from i32) (local $end i32) (local $to i32) (local $length i32)
    (block $done (loop $cells
      (br_if $done (i32.eq (local.get $cell) (local.get $count)))
      (local.set $span (i32.add (global.get $spans) (i32.shl (local.get $cell) (i32.const 3))))
      (local.set $from (i32.load (local.get $span)))
      (local.set $end (i32.load offset=4 (local.get $span)))
      (local.set $to (i32.add (global.get $joined) (local.get $length)))
      (local.set $length (i32.add (local.get $length) (i32.sub (local.get $end) (local.get $from))))
      ;; The next cell covers what is copied past the end of this one.
      (loop $copy
        (v128.store (local.get $to) (v128.load (local.get $from)))
        (local.set $to (i32.add (local.get $to) (i32.const 16)))
        (br_if $copy (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end))))
      (i32.store (i32.add (global.get $values) (i32.shl (local.get $cell) (i32.const 2))) (local.get $length))
      (local.set $cell (i32.add (local.get $cell) (i32.const 1)))
      (br $cells)))
    (local.get $length)))
