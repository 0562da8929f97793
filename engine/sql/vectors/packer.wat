;; The inner loops of `Packer`, which lay up to 2,048 values end to end, each after its length as a big-endian i32.
;; JavaScript has neither SIMD nor cheap 64-bit integers, and takes several times as long.
;; The vector's own memory starts at address 0. Addresses of the other arrays are exported by their names.
(module
  (memory (export "memory") 131)
  ;; A bit for each row.
  (global $validity (export "validity") i32 (i32.const 0x8000))
  ;; Digits are written backwards from here.
  (global $digitsEnd i32 (i32.const 0xa200))
  ;; i32 for the last ten bits of each page of memory: the address of the piece that it was last seen in.
  (global $piecesByPage i32 (i32.const 0xb000))
  ;; A piece is a range of DuckDB's memory that holds strings. Its 32 bytes are its start and its end as i64, then the
  ;; address of its copy as i32.
  (global $pieces (export "pieces") i32 (i32.const 0x10000))
  (global $copies (export "copies") i32 (i32.const 0x20000))
  ;; Both this and the copies take 4 MB, and are followed by room for a wide load or store.
  (global $output (export "output") i32 (i32.const 0x428000))
  ;; The output size of the strings that `locateStrings` last saw.
  (global $packedBytes (export "packedBytes") (mut f64) (f64.const 0))

  (global $count (mut i32) (i32.const 0))
  (global $hasNulls (mut i32) (i32.const 0))
  ;; Just before the output, i32 for each row and one more: where it starts in the output.
  (global $offsets (mut i32) (i32.const 0))

  (func (export "begin") (param $count i32) (param $hasNulls i32)
    (global.set $count (local.get $count))
    (global.set $hasNulls (local.get $hasNulls))
    (global.set $offsets (i32.sub (global.get $output) (i32.shl (i32.add (local.get $count) (i32.const 1)) (i32.const 2))))
    (i32.store (global.get $offsets) (i32.const 0)))

  (func $isNull (param $row i32) (result i32)
    (i32.eqz (i32.and (i32.const 1) (i32.shr_u
      (i32.load8_u (i32.add (global.get $validity) (i32.shr_u (local.get $row) (i32.const 3))))
      (i32.and (local.get $row) (i32.const 7))))))

  ;; Groups the strings that are not inline into pieces, and counts those. Each such string gets the address of its
  ;; piece in place of its prefix, and each NULL the length 0. Most strings follow the one before them.
  ;; A dictionary's come in any order, and find their piece by their page.
  (func (export "locateStrings") (result i32)
    (local $row i32) (local $entry i32) (local $piece i32) (local $nextPiece i32) (local $slot i32)
    (local $length i64) (local $start i64) (local $end i64) (local $lastEnd i64) (local $total i64)
    (local.set $nextPiece (local.tee $piece (global.get $pieces)))
    (loop $rows
      (local.set $entry (i32.shl (local.get $row) (i32.const 4)))
      (if (global.get $hasNulls) (then
        (if (call $isNull (local.get $row)) (then (i32.store (local.get $entry) (i32.const 0))))))
      (local.set $length (i64.load32_u (local.get $entry)))
      (local.set $total (i64.add (local.get $total) (i64.add (local.get $length) (i64.const 4))))
      (if (i64.gt_u (local.get $length) (i64.const 12)) (then
        (local.set $end (i64.add (local.tee $start (i64.load offset=8 (local.get $entry))) (local.get $length)))
        (block $found
          (br_if $found (i64.eq (local.get $start) (local.get $lastEnd)))
          (br_if $found (call $isNear (local.get $start) (local.get $piece) (local.get $nextPiece)))
          (local.set $slot (i32.add (global.get $piecesByPage)
            (i32.and (i32.wrap_i64 (i64.shr_u (local.get $start) (i64.const 10))) (i32.const 0xffc))))
          (local.set $piece (i32.or (i32.load (local.get $slot)) (global.get $pieces)))
          (br_if $found (call $isNear (local.get $start) (local.get $piece) (local.get $nextPiece)))
          (i32.store (local.get $slot) (local.tee $piece (local.get $nextPiece)))
          (local.set $nextPiece (i32.add (local.get $piece) (i32.const 32)))
          (v128.store (local.get $piece) (i64x2.splat (local.get $start))))
        (if (i64.lt_u (local.get $start) (i64.load (local.get $piece)))
          (then (i64.store (local.get $piece) (local.get $start))))
        (if (i64.gt_u (local.get $end) (i64.load offset=8 (local.get $piece)))
          (then (i64.store offset=8 (local.get $piece) (local.get $end))))
        (local.set $lastEnd (local.get $end))
        (i32.store offset=4 (local.get $entry) (local.get $piece))))
      (br_if $rows (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (global.get $count))))
    (global.set $packedBytes (f64.convert_i64_u (local.get $total)))
    (i32.shr_u (i32.sub (local.get $nextPiece) (global.get $pieces)) (i32.const 5)))

  ;; A gap of less than 4,096 bytes between two strings holds no whole page, so it can always be read.
  (func $isNear (param $start i64) (param $piece i32) (param $nextPiece i32) (result i32)
    (i32.and (i32.lt_u (local.get $piece) (local.get $nextPiece)) (i32.and
      (i64.gt_u (i64.add (local.get $start) (i64.const 4096)) (i64.load (local.get $piece)))
      (i64.lt_u (local.get $start) (i64.add (i64.load offset=8 (local.get $piece)) (i64.const 4096))))))

  ;; Packs the located strings, once their pieces are copied. Each row overwrites the excess bytes of the one before.
  (func (export "packStrings") (result i32)
    (local $row i32) (local $entry i32) (local $length i32) (local $piece i32)
    (local $from i32) (local $to i32) (local $end i32)
    (local.set $end (global.get $output))
    (loop $rows
      (local.set $length (i32.load (local.tee $entry (i32.shl (local.get $row) (i32.const 4)))))
      (v128.store (local.get $end) (i8x16.shuffle 3 2 1 0 4 5 6 7 8 9 10 11 12 13 14 15
        (v128.load (local.get $entry)) (v128.const i64x2 0 0)))
      (local.set $end (i32.add (local.tee $to (i32.add (local.get $end) (i32.const 4))) (local.get $length)))
      (if (i32.gt_u (local.get $length) (i32.const 12)) (then
        (local.set $piece (i32.load offset=4 (local.get $entry)))
        (local.set $from (i32.add (i32.load offset=16 (local.get $piece))
          (i32.sub (i32.load offset=8 (local.get $entry)) (i32.load (local.get $piece)))))
        (loop $bytes
          (v128.store (local.get $to) (v128.load (local.get $from)))
          (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
          (local.set $from (i32.add (local.get $from) (i32.const 32)))
          (br_if $bytes (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 32))) (local.get $end))))))
      (local.set $row (i32.add (local.get $row) (i32.const 1)))
      (i32.store (i32.add (global.get $offsets) (i32.shl (local.get $row) (i32.const 2)))
        (i32.sub (local.get $end) (global.get $output)))
      (br_if $rows (i32.lt_u (local.get $row) (global.get $count))))
    (i32.sub (local.get $end) (global.get $output)))

  ;; A printer writes a row's text at an address and says where it ends, or gives 0 for a value that it cannot print.
  (type $printer (func (param $row i32) (param $at i32) (param $width i32) (param $scale i32) (result i32)))
  (table funcref (elem $printDecimal $printDate $printWallTime))

  ;; Packs the texts that a printer makes, and says how many bytes they take, or -1 if it could not print one.
  (func (export "print") (param $printer i32) (param $width i32) (param $scale i32) (result i32)
    (local $row i32) (local $start i32) (local $end i32)
    (local.set $end (global.get $output))
    (loop $rows
      (local.set $end (local.tee $start (i32.add (local.get $end) (i32.const 4))))
      (block $printed
        (if (global.get $hasNulls) (then (br_if $printed (call $isNull (local.get $row)))))
        (local.set $end (call_indirect (type $printer)
          (local.get $row) (local.get $start) (local.get $width) (local.get $scale) (local.get $printer)))
        (if (i32.eqz (local.get $end)) (then (return (i32.const -1)))))
      (i32.store (i32.sub (local.get $start) (i32.const 4))
        (i32.shl (i32.sub (local.get $end) (local.get $start)) (i32.const 24)))
      (local.set $row (i32.add (local.get $row) (i32.const 1)))
      (i32.store (i32.add (global.get $offsets) (i32.shl (local.get $row) (i32.const 2)))
        (i32.sub (local.get $end) (global.get $output)))
      (br_if $rows (i32.lt_u (local.get $row) (global.get $count))))
    (i32.sub (local.get $end) (global.get $output)))

  ;; Takes values that fit 64 bits, held in 2, 4, 8 or 16 bytes.
  (func $printDecimal (type $printer) (param $row i32) (param $at i32) (param $width i32) (param $scale i32) (result i32)
    (local $value i64) (local $higher i64) (local $unused i64) (local $cell i32) (local $digit i32) (local $point i32)
    (local.set $value (i64.load (local.tee $cell (i32.mul (local.get $row) (local.get $width)))))
    (if (i32.lt_u (local.get $width) (i32.const 8)) (then
      (local.set $unused (i64.extend_i32_u (i32.sub (i32.const 64) (i32.shl (local.get $width) (i32.const 3)))))
      (local.set $value (i64.shr_s (i64.shl (local.get $value) (local.get $unused)) (local.get $unused)))))
    (if (i32.eq (local.get $width) (i32.const 16)) (then
      (if (i64.ne (i64.load offset=8 (local.get $cell)) (i64.shr_s (local.get $value) (i64.const 63)))
        (then (return (i32.const 0))))))
    (if (i64.lt_s (local.get $value) (i64.const 0)) (then
      (i32.store8 (local.get $at) (i32.const 0x2d))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (local.set $value (i64.sub (i64.const 0) (local.get $value)))))

    (local.set $point (i32.sub (local.tee $digit (global.get $digitsEnd)) (local.get $scale)))
    (loop $digits
      ;; Below 2^32, a product and a shift divide by ten.
      (local.set $higher (if (result i64) (i64.lt_u (local.get $value) (i64.const 0x100000000))
        (then (i64.shr_u (i64.mul (local.get $value) (i64.const 0xcccccccd)) (i64.const 35)))
        (else (i64.div_u (local.get $value) (i64.const 10)))))
      (i64.store8 (local.tee $digit (i32.sub (local.get $digit) (i32.const 1)))
        (i64.add (i64.const 0x30) (i64.sub (local.get $value) (i64.mul (local.get $higher) (i64.const 10)))))
      (local.set $value (local.get $higher))
      (if (i32.eq (local.get $digit) (local.get $point)) (then
        (i32.store8 (local.tee $digit (i32.sub (local.get $digit) (i32.const 1))) (i32.const 0x2e))
        (br $digits)))
      (br_if $digits (i32.or (i64.ne (local.get $value) (i64.const 0)) (i32.gt_u (local.get $digit) (local.get $point)))))
    (v128.store (local.get $at) (v128.load (local.get $digit)))
    (v128.store offset=16 (local.get $at) (v128.load offset=16 (local.get $digit)))
    (v128.store offset=32 (local.get $at) (v128.load offset=32 (local.get $digit)))
    (i32.add (local.get $at) (i32.sub (global.get $digitsEnd) (local.get $digit))))

  (func $printDate (type $printer) (param $row i32) (param $at i32) (param i32 i32) (result i32)
    (call $writeDate (i32.load (i32.shl (local.get $row) (i32.const 2))) (local.get $at)))

  ;; Takes the years 0 to 9999. As in `dateFromDays`, years start in March, and cycles of 400 years with the year -400.
  (func $writeDate (param $days i32) (param $at i32) (result i32)
    (local $quarterDays i32) (local $century i32) (local $year i32) (local $day i32) (local $month i32)
    (if (i32.gt_u (i32.add (local.get $days) (i32.const 719528)) (i32.const 3652424)) (then (return (i32.const 0))))
    (local.set $quarterDays (i32.add (i32.shl (i32.add (local.get $days) (i32.const 865565)) (i32.const 2)) (i32.const 3)))
    (local.set $century (i32.div_u (local.get $quarterDays) (i32.const 146097)))
    (local.set $quarterDays (i32.or (i32.rem_u (local.get $quarterDays) (i32.const 146097)) (i32.const 3)))
    (local.set $day (i32.shr_u (i32.rem_u (local.get $quarterDays) (i32.const 1461)) (i32.const 2)))
    (local.set $month (i32.div_u (i32.add (i32.mul (local.get $day) (i32.const 5)) (i32.const 2)) (i32.const 153)))
    (local.set $year (i32.add
      (i32.mul (i32.sub (local.get $century) (i32.const 4)) (i32.const 100))
      (i32.add (i32.div_u (local.get $quarterDays) (i32.const 1461)) (i32.ge_u (local.get $month) (i32.const 10)))))
    (call $writePair (local.get $at) (i32.div_u (local.get $year) (i32.const 100)) (i32.const 0))
    (call $writePair (i32.add (local.get $at) (i32.const 2)) (i32.rem_u (local.get $year) (i32.const 100)) (i32.const 0x2d))
    (call $writePair (i32.add (local.get $at) (i32.const 5))
      (i32.add (i32.rem_u (i32.add (local.get $month) (i32.const 2)) (i32.const 12)) (i32.const 1)) (i32.const 0x2d))
    (call $writePair (i32.add (local.get $at) (i32.const 8))
      (i32.sub (i32.add (local.get $day) (i32.const 1))
        (i32.div_u (i32.add (i32.mul (local.get $month) (i32.const 153)) (i32.const 2)) (i32.const 5)))
      (i32.const 0x20))
    (i32.add (local.get $at) (i32.const 10)))

  ;; Takes microseconds since 1970 on the clock, in the years 0 to 9999. A fraction loses its last zeros.
  (func $printWallTime (type $printer) (param $row i32) (param $at i32) (param i32 i32) (result i32)
    (local $micros i64) (local $second i32) (local $fraction i32)
    ;; Counted from the year 0.
    (local.set $micros (i64.add (i64.load (i32.shl (local.get $row) (i32.const 3))) (i64.const 62167219200000000)))
    (local.set $at (call $writeDate
      (i32.sub (i32.wrap_i64 (i64.div_u (local.get $micros) (i64.const 86400000000))) (i32.const 719528)) (local.get $at)))
    (if (i32.eqz (local.get $at)) (then (return (i32.const 0))))
    (local.set $micros (i64.rem_u (local.get $micros) (i64.const 86400000000)))
    (local.set $second (i32.wrap_i64 (i64.div_u (local.get $micros) (i64.const 1000000))))
    (local.set $fraction (i32.wrap_i64 (i64.rem_u (local.get $micros) (i64.const 1000000))))
    (call $writePair (i32.add (local.get $at) (i32.const 1)) (i32.div_u (local.get $second) (i32.const 3600)) (i32.const 0x3a))
    (call $writePair (i32.add (local.get $at) (i32.const 4))
      (i32.rem_u (i32.div_u (local.get $second) (i32.const 60)) (i32.const 60)) (i32.const 0x3a))
    (call $writePair (i32.add (local.get $at) (i32.const 7)) (i32.rem_u (local.get $second) (i32.const 60)) (i32.const 0x2e))
    (if (i32.eqz (local.get $fraction)) (then (return (i32.add (local.get $at) (i32.const 9)))))
    (call $writePair (i32.add (local.get $at) (i32.const 10)) (i32.div_u (local.get $fraction) (i32.const 10000)) (i32.const 0))
    (call $writePair (i32.add (local.get $at) (i32.const 12))
      (i32.rem_u (i32.div_u (local.get $fraction) (i32.const 100)) (i32.const 100)) (i32.const 0))
    (call $writePair (i32.add (local.get $at) (i32.const 14)) (i32.rem_u (local.get $fraction) (i32.const 100)) (i32.const 0))
    (local.set $at (i32.add (local.get $at) (i32.const 16)))
    (loop $zeros
      (br_if $zeros (i32.eq (i32.load8_u (local.tee $at (i32.sub (local.get $at) (i32.const 1)))) (i32.const 0x30))))
    (i32.add (local.get $at) (i32.const 1)))

  ;; Two digits and the character that follows them. It writes a fourth byte too.
  (func $writePair (param $at i32) (param $value i32) (param $next i32)
    (i32.store (local.get $at) (i32.or
      (i32.or (i32.const 0x3030) (i32.shl (local.get $next) (i32.const 16)))
      (i32.or (i32.div_u (local.get $value) (i32.const 10))
        (i32.shl (i32.rem_u (local.get $value) (i32.const 10)) (i32.const 8)))))))
