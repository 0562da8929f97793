;; XXH64 for a vector's rows. Each row's hash lies in memory from address 0, and seeds that of its next value.
;; A call into a native library for each value would cost ten times as much as the hash.
(module
  (memory (export "memory") 16)
  (global $prime1 i64 (i64.const 0x9e3779b185ebca87))
  (global $prime2 i64 (i64.const 0xc2b2ae3d27d4eb4f))
  (global $prime3 i64 (i64.const 0x165667b19e3779f9))
  (global $prime4 i64 (i64.const 0x85ebca77c2b2ae63))
  (global $prime5 i64 (i64.const 0x27d4eb2f165667c5))

  (func $round (param $lane i64) (param $word i64) (result i64)
    (i64.mul (global.get $prime1)
      (i64.rotl (i64.add (local.get $lane) (i64.mul (local.get $word) (global.get $prime2))) (i64.const 31))))

  (func $merge (param $hash i64) (param $lane i64) (result i64)
    (i64.add (global.get $prime4)
      (i64.mul (global.get $prime1) (i64.xor (local.get $hash) (call $round (i64.const 0) (local.get $lane))))))

  ;; Takes in one or more whole stripes of 32 bytes.
  (func $stripes (param $seed i64) (param $at i32) (param $end i32) (result i64)
    (local $a i64) (local $b i64) (local $c i64) (local $d i64)
    (local.set $b (i64.add (local.tee $c (local.get $seed)) (global.get $prime2)))
    (local.set $a (i64.add (local.get $b) (global.get $prime1)))
    (local.set $d (i64.sub (local.get $seed) (global.get $prime1)))
    (loop $each
      (local.set $a (call $round (local.get $a) (i64.load (local.get $at))))
      (local.set $b (call $round (local.get $b) (i64.load offset=8 (local.get $at))))
      (local.set $c (call $round (local.get $c) (i64.load offset=16 (local.get $at))))
      (local.set $d (call $round (local.get $d) (i64.load offset=24 (local.get $at))))
      (br_if $each (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (i64.add
      (i64.add (i64.rotl (local.get $a) (i64.const 1)) (i64.rotl (local.get $b) (i64.const 7)))
      (i64.add (i64.rotl (local.get $c) (i64.const 12)) (i64.rotl (local.get $d) (i64.const 18))))
    (call $merge (local.get $a))
    (call $merge (local.get $b))
    (call $merge (local.get $c))
    (call $merge (local.get $d)))

  (func $spread (param $hash i64) (param $shift i64) (result i64)
    (i64.xor (local.get $hash) (i64.shr_u (local.get $hash) (local.get $shift))))

  (func (export "fold") (param $row i32) (param $at i32) (param $end i32)
    (local $slot i32) (local $length i32) (local $hash i64)
    (local.set $hash (i64.load (local.tee $slot (i32.shl (local.get $row) (i32.const 3)))))
    (local.set $length (i32.sub (local.get $end) (local.get $at)))
    (local.set $hash (i64.add (i64.extend_i32_u (local.get $length))
      (if (result i64) (i32.lt_u (local.get $length) (i32.const 32))
        (then (i64.add (local.get $hash) (global.get $prime5)))
        (else (call $stripes (local.get $hash) (local.get $at)
          (local.tee $at (i32.add (local.get $at) (i32.and (local.get $length) (i32.const -32)))))))))
    (loop $words (if (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $end)) (then
      (local.set $hash (i64.add (global.get $prime4) (i64.mul (global.get $prime1)
        (i64.rotl (i64.xor (local.get $hash) (call $round (i64.const 0) (i64.load (local.get $at)))) (i64.const 27)))))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br $words))))
    (if (i32.and (local.get $length) (i32.const 4)) (then
      (local.set $hash (i64.add (global.get $prime3) (i64.mul (global.get $prime2)
        (i64.rotl (i64.xor (local.get $hash) (i64.mul (i64.load32_u (local.get $at)) (global.get $prime1))) (i64.const 23)))))
      (local.set $at (i32.add (local.get $at) (i32.const 4)))))
    (loop $bytes (if (i32.lt_u (local.get $at) (local.get $end)) (then
      (local.set $hash (i64.mul (global.get $prime1)
        (i64.rotl (i64.xor (local.get $hash) (i64.mul (i64.load8_u (local.get $at)) (global.get $prime5))) (i64.const 11))))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br $bytes))))
    (local.set $hash (i64.mul (call $spread (local.get $hash) (i64.const 33)) (global.get $prime2)))
    (local.set $hash (i64.mul (call $spread (local.get $hash) (i64.const 29)) (global.get $prime3)))
    (i64.store (local.get $slot) (call $spread (local.get $hash) (i64.const 32)))))
