(** What is claimed of two other gadgets, and of one locality coordinate. These results are ours, not the paper's.
    The problems are those of Statement.v. *)

From Coq Require Import List ZArith.
From SN3DM Require Import Statement.
Import ListNotations.

(** Part III's r counts the pairs (u, v) that lie in an edge. Its m leaves out isolated vertices. *)
Definition pair_eq_dec (p q : nat * nat) : {p = q} + {p <> q} := ltac:(repeat decide equality).
Definition pairs_of (H : hypergraph) : Z := size (nodup pair_eq_dec (map fst (edges H))).
Definition vertices_of (H : hypergraph) (part : triple -> nat) : Z := size (nodup Nat.eq_dec (map part (edges H))).
Definition groups_of (H : hypergraph) : Z :=
  pairs_of H + Z.max (vertices_of H first) (Z.max (vertices_of H second + vertices_of H third) (size (edges H))).

(** The numbers of a map's image are polynomial in those of its source, with this degree. *)
Definition polynomial (degree : Z) (image : numerical -> numerical) : Prop :=
  exists c, forall I u, n3dm I -> numbers_at_most u I -> numbers_at_most (c * (u + n I ^ 2) ^ degree) (image I).

Module Type GADGETS.
  Parameter symmetric hub eleven symmetric_three hub_three eleven_three : numerical -> numerical.
  Parameter hub_gap hub_l eleven_gap : hypergraph -> numerical.
  Parameter hub_lift hub_decode eleven_lift eleven_decode : numerical -> list triple -> list triple.
  Parameter hub_gap_decode hub_l_decode eleven_gap_decode : hypergraph -> list triple -> list triple.

  (** The hub gadget loses nothing: its defect constant is 1, and OPT_SN = 12 n + OPT_N for every source. *)
  Axiom hub_instance : forall I, n3dm I -> sn3dm (hub I) /\ n (hub I) = 13 * n I.
  Axiom hub_unary : polynomial 4 hub.
  Axiom hub_forward : forall I S, n3dm I -> solves I S ->
    solves (hub I) (hub_lift I S) /\ size (hub_lift I S) = 12 * n I + size S.
  Axiom hub_defect : forall I T, n3dm I -> solves (hub I) T ->
    solves I (hub_decode I T) /\ defect I (hub_decode I T) <= defect (hub I) T.
  Axiom hub_identity : forall I k, n3dm I -> (optimum (solves (hub I)) (12 * n I + k) <-> optimum (solves I) k).

  (** Theorem II.1 with 156 for 3,276. *)
  Axiom hub_gap_instance : forall H, bounded H -> 0 < q H -> sn3dm (hub_gap H) /\ n (hub_gap H) <= 156 * q H.
  Axiom hub_gap_unary : exists c, forall H, bounded H -> 0 < q H -> numbers_at_most (c * q H ^ 12) (hub_gap H).
  Axiom hub_gap_complete : forall H M, bounded H -> 0 < q H -> matches H M -> uncovered H M = 0 -> perfect (hub_gap H).
  Axiom hub_gap_sound : forall H T, bounded H -> 0 < q H -> solves (hub_gap H) T ->
    matches H (hub_gap_decode H T) /\ uncovered H (hub_gap_decode H T) * n (hub_gap H) <= 156 * defect (hub_gap H) T * q H.

  (** Theorem III.5 with padding and no separation: OPT_SN = 12 m + r + k, alpha = 764/5 and beta = 1. *)
  Axiom hub_l_instance : forall H, bounded H -> sn3dm (hub_l H) /\ n (hub_l H) <= 1 + 39 * size (edges H).
  Axiom hub_l_unary : exists c, forall H, bounded H -> numbers_at_most (c * (1 + size (edges H)) ^ 48) (hub_l H).
  Axiom hub_l_identity : forall H k, bounded H -> optimum (matches H) k ->
    optimum (solves (hub_l H)) (12 * groups_of H + pairs_of H + k).
  Axiom hub_l_alpha : forall H, bounded H -> exists k s,
    optimum (matches H) k /\ optimum (solves (hub_l H)) s /\ 5 * s <= 764 * k.
  Axiom hub_l_beta : forall H k s T, bounded H ->
    optimum (matches H) k -> optimum (solves (hub_l H)) s -> solves (hub_l H) T ->
    matches H (hub_l_decode H T) /\ k - size (hub_l_decode H T) <= s - size T.

  (** Eleven roles are enough for Theorem I.4, with the defect constant 2. *)
  Axiom eleven_instance : forall I, n3dm I -> sn3dm (eleven I) /\ n (eleven I) = 11 * n I.
  Axiom eleven_unary : polynomial 4 eleven.
  Axiom eleven_exact : forall I, n3dm I -> (perfect (eleven I) <-> perfect I).
  Axiom eleven_forward : forall I S, n3dm I -> solves I S ->
    solves (eleven I) (eleven_lift I S) /\ size (eleven_lift I S) = 10 * n I + size S.
  Axiom eleven_defect : forall I T, n3dm I -> solves (eleven I) T ->
    solves I (eleven_decode I T) /\ defect I (eleven_decode I T) <= 2 * defect (eleven I) T.

  (** Theorem II.1 with 264 for 3,276. *)
  Axiom eleven_gap_instance : forall H, bounded H -> 0 < q H -> sn3dm (eleven_gap H) /\ n (eleven_gap H) <= 132 * q H.
  Axiom eleven_gap_unary : exists c, forall H, bounded H -> 0 < q H -> numbers_at_most (c * q H ^ 12) (eleven_gap H).
  Axiom eleven_gap_complete : forall H M, bounded H -> 0 < q H -> matches H M -> uncovered H M = 0 ->
    perfect (eleven_gap H).
  Axiom eleven_gap_sound : forall H T, bounded H -> 0 < q H -> solves (eleven_gap H) T ->
    matches H (eleven_gap_decode H T) /\
    uncovered H (eleven_gap_decode H T) * n (eleven_gap H) <= 264 * defect (eleven_gap H) T * q H.

  (** One locality coordinate is enough. For the paper's map [symmetric] and for these two, the image with three
      coordinates has the size and the solutions of the image with four, and its numbers are cubic. *)
  Axiom one_locality_instance : forall three, In three [symmetric_three; hub_three; eleven_three] ->
    polynomial 3 three /\ forall I, n3dm I -> sn3dm (three I).
  Axiom one_locality_same : forall three four,
    In (three, four) [(symmetric_three, symmetric); (hub_three, hub); (eleven_three, eleven)] ->
    forall I, n3dm I -> n (three I) = n (four I) /\ forall T, solves (three I) T <-> solves (four I) T.
End GADGETS.
