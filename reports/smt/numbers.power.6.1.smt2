(set-logic ALL)
(declare-const x0 Real) ; z₁
(declare-const x1 Real) ; z₂
(declare-const m0 Real) ; z₁ * z₁ * z₁ * z₁ * z₁ * z₁
(assert (= m0 (* 1.0 1.0 x0 x0 x0 x0 x0 x0)))
(declare-const m1 Real) ; z₂ * z₂ * z₂ * z₂ * z₂ * z₂
(assert (= m1 (* 1.0 1.0 x1 x1 x1 x1 x1 x1)))
(assert (not (=> (and (<= 0.0 x0) (<= x0 x1)) (<= m0 m1))))
(check-sat)
