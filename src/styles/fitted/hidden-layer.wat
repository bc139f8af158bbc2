;; The arithmetic of the chord model's hidden layer, sixteen weights at a time. `npm run assemble` makes hidden-layer.json.
;; A row has a byte for each of $units, which is a multiple of 16: the weight plus $zero. All else is an address.
(module
  (import "host" "memory" (memory 1))
  (import "host" "units" (global $units i32))
  (import "host" "zero" (global $zero i32))

  ;; Adds a row to the levels, which have 16 bits each.
  (func $add (param $row i32) (param $level i32)
    (local $end i32) (local $weights v128)
    (local.set $end (i32.add (local.get $row) (global.get $units)))
    (loop $sixteen
      (local.set $weights (i8x16.sub (v128.load (local.get $row)) (i8x16.splat (global.get $zero))))
      (v128.store (local.get $level)
        (i16x8.add (v128.load (local.get $level)) (i16x8.extend_low_i8x16_s (local.get $weights))))
      (v128.store offset=16 (local.get $level)
        (i16x8.add (v128.load offset=16 (local.get $level)) (i16x8.extend_high_i8x16_s (local.get $weights))))
      (local.set $level (i32.add (local.get $level) (i32.const 32)))
      (br_if $sixteen (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 16))) (local.get $end)))))

  ;; The sum of a row's weights, each times its unit's level if that is above 0.
  (func $score (param $row i32) (param $level i32) (result i32)
    (local $end i32) (local $weights v128) (local $sums v128) (local $none v128)
    (local.set $end (i32.add (local.get $row) (global.get $units)))
    (loop $sixteen
      (local.set $weights (i8x16.sub (v128.load (local.get $row)) (i8x16.splat (global.get $zero))))
      (local.set $sums
        (i32x4.add (local.get $sums)
          (i32x4.add
            (i32x4.dot_i16x8_s
              (i16x8.max_s (v128.load (local.get $level)) (local.get $none))
              (i16x8.extend_low_i8x16_s (local.get $weights)))
            (i32x4.dot_i16x8_s
              (i16x8.max_s (v128.load offset=16 (local.get $level)) (local.get $none))
              (i16x8.extend_high_i8x16_s (local.get $weights))))))
      (local.set $level (i32.add (local.get $level) (i32.const 32)))
      (br_if $sixteen (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 16))) (local.get $end))))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums)))
      (i32.add (i32x4.extract_lane 2 (local.get $sums)) (i32x4.extract_lane 3 (local.get $sums)))))

  ;; Scores rows that follow one another, at least one, into 32 bits each.
  (func (export "scoreAll") (param $row i32) (param $count i32) (param $levels i32) (param $out i32)
    (loop $rows
      (i32.store (local.get $out) (call $score (local.get $row) (local.get $levels)))
      (local.set $row (i32.add (local.get $row) (global.get $units)))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (br_if $rows (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  (export "add" (func $add)))
