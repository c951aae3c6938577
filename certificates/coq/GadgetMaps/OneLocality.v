(** The symmetric stage with three coordinates: h g(i) stands for both h i and h i^2. *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement Maps.Encoding Maps.Symmetric.
Import ListNotations.

(** g: the binary digits of a number, read in base 4. *)
Fixpoint spread_digits (i : positive) : Z :=
  match i with xH => 1 | xO half => 4 * spread_digits half | xI half => 1 + 4 * spread_digits half end.
Definition spread (i : Z) : Z := match i with Zpos p => spread_digits p | _ => 0 end.

Section Stage.
  Variables (G : gadget) (I : numerical).

  Definition item_three (p : nat) : vector :=
    row [item G I p 0%nat; item G I p 1%nat; moment (entry G (role_of G p)) * spread (Z.of_nat (S (group_of G p)))].

  Definition symmetrise_three : numerical :=
    let items := map item_three (seq 0 (width G * length (A I))) in
    let weight := weigh items (goal G I) 3 in let weights := map (weight 1) items in
    {| A := weights; B := weights; C := weights; target := weight 3 (goal G I) |}.
End Stage.
