(** Binary digits read in base 4 do the work of both moments in Lemma I.8. *)

From Coq Require Import ZArith Lia.
From SN3DM Require Import Statement GadgetMaps.OneLocality.

Theorem spread_small i : 0 <= spread i <= i * i.
Proof.
  destruct i as [|p|p]; [easy| |easy]. cbn [spread]. induction p as [p IH|p IH|]; cbn [spread_digits]; lia.
Qed.

Lemma spread_step i : 0 <= i ->
  exists half digit, 0 <= half /\ (digit = 0 \/ digit = 1) /\ i = digit + 2 * half /\ spread i = digit + 4 * spread half.
Proof.
  destruct i as [|[p|p|]|p]; [exists 0, 0|exists (Zpos p), 1|exists (Zpos p), 0|exists 0, 1|easy];
    cbn [spread spread_digits]; lia.
Qed.

(** Coefficients of sum zero and of size at most 3 cause no carry, so they compare the digits one by one.
    This covers g(x) = g(y), g(x) + g(y) = 2 g(z) and 2 g(x) + g(y) = 3 g(z). *)
Theorem one_moment a b c : Z.abs a <= 3 -> 0 < Z.abs b <= 3 -> 0 < Z.abs c <= 3 -> a + b + c = 0 ->
  forall i j k, 0 <= i -> 0 <= j -> 0 <= k ->
  a * spread i + b * spread j + c * spread k = 0 -> (a = 0 \/ i = k) /\ j = k.
Proof.
  intros of_a of_b of_c balance.
  assert (digits : forall x y z rest, x = 0 \/ x = 1 -> y = 0 \/ y = 1 -> z = 0 \/ z = 1 ->
    a * x + b * y + c * z + 4 * rest = 0 -> rest = 0 /\ (a = 0 \/ x = z) /\ y = z).
  { intros x y z rest [-> | ->] [-> | ->] [-> | ->]; lia. }
  clear of_a of_b of_c balance.
  enough (below : forall limit i j k, 0 <= i -> 0 <= j -> 0 <= k -> i + j + k <= Z.of_nat limit ->
    a * spread i + b * spread j + c * spread k = 0 -> (a = 0 \/ i = k) /\ j = k).
  { intros i j k sign_i sign_j sign_k. apply (below (Z.to_nat (i + j + k))); lia. }
  induction limit as [|limit IH]; intros i j k sign_i sign_j sign_k small; [lia|].
  destruct (spread_step i sign_i) as (u & x & sign_u & bit_x & of_i & ->).
  destruct (spread_step j sign_j) as (v & y & sign_v & bit_y & of_j & ->).
  destruct (spread_step k sign_k) as (w & z & sign_w & bit_z & of_k & ->). intros sum.
  destruct (digits x y z (a * spread u + b * spread v + c * spread w) bit_x bit_y bit_z) as [rest last].
  - rewrite <- sum. ring.
  - clear sum. apply IH in rest; lia.
Qed.
