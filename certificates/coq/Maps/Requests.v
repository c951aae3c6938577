(** Triples of values, and their way from and to triples of positions. *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement.
Import ListNotations.

Definition request : Type := Z * Z * Z.
Definition asks (k : nat) : request -> Z := fun '(a, b, c) => match k with O => a | S O => b | _ => c end.
Definition class (I : numerical) (k : nat) : list Z := match k with O => A I | S O => B I | _ => C I end.
Definition count (l : list Z) (x : Z) : nat := count_occ Z.eq_dec l x.
Definition numbered {T} (l : list T) : list (nat * T) := combine (seq 0 (length l)) l.
Definition values (I : numerical) : triple -> request :=
  fun '(i, j, k) => (nth i (A I) 0, nth j (B I) 0, nth k (C I) 0).

Fixpoint take (x : Z) (free : list (nat * Z)) : nat * list (nat * Z) :=
  match free with
  | [] => (O, [])
  | (i, y) :: rest => if x =? y then (i, rest) else let (j, left) := take x rest in (j, (i, y) :: left)
  end.

Fixpoint assign (wanted : list Z) (free : list (nat * Z)) : list nat :=
  match wanted with [] => [] | x :: more => let (i, left) := take x free in i :: assign more left end.

(** Each request gets the first free item of each of its values. *)
Definition place (I : numerical) (R : list request) : list triple :=
  let column k := assign (map (asks k) R) (numbered (class I k)) in
  combine (combine (column 0%nat) (column 1%nat)) (column 2%nat).
