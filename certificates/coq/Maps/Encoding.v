(** The no-carry encoding of vectors as integers, with the least shifts and base (Lemma I.7). *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement.

Definition vector : Type := nat -> Z.
Definition row (entries : list Z) : vector := fun k => nth k entries 0.
Definition largest (l : list Z) : Z := fold_right Z.max 0 l.

(** The number with these digits, least significant first. *)
Definition pack (base : Z) (digits : list Z) : Z := fold_right (fun d rest => d + base * rest) 0 digits.

(** No digit of an item is negative, and its first is positive. *)
Definition shift (items : list vector) (k : nat) : Z :=
  largest (map (fun v => (if Nat.eqb k 0 then 1 else 0) - v k) items).

(** [weigh items target width copies v] is the weight of a vector that stands for so many items. *)
Definition weigh (items : list vector) (target : vector) (width : nat) : Z -> vector -> Z :=
  let shifts := row (map (shift items) (seq 0 width)) in
  let digits copies (v : vector) := map (fun k => v k + copies * shifts k) (seq 0 width) in
  let base := 1 + Z.max (largest (digits 3 target)) (3 * largest (flat_map (digits 1) items)) in
  fun copies v => pack base (digits copies v).
