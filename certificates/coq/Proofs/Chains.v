(** Both chains, for any gadget that passes the tests: the size of their numbers, and the L-reduction's identity. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Symmetric Maps.Gap Maps.Pairs Proofs.Lists Proofs.Requests.
From SN3DM Require Import Proofs.Gadget Proofs.Structure Proofs.Lift Proofs.Symmetric Proofs.Gap Proofs.LReduction.
Import ListNotations.

Section Chains.
  Variable G : gadget.
  Hypothesis good : sound G.
  Notation w := (Z.of_nat (width G)).

  (** If a source's numbers are at most c x and it has at most the root of d x groups, its image's are O(x^4). *)
  Lemma fourth_power c d : exists e, forall I x, n3dm I -> numbers_at_most (c * x) I -> n I ^ 2 <= d * x ->
    numbers_at_most (e * x ^ 4) (symmetrise G I).
  Proof.
    exists ((10 * extent G) ^ 4 * (c + d) ^ 4). intros I x source small few y member.
    etransitivity; [exact (unary G good I _ source small y member)|]. rewrite <- (Z.mul_assoc _ _ (x ^ 4)).
    apply Z.mul_le_mono_nonneg_l; [apply Z.pow_even_nonneg; now exists 2|]. rewrite <- Z.pow_mul_l. apply Z.pow_le_mono_l.
    assert (0 < target I <= c * x) by (split; [apply source|apply small]; apply in_eq). nia.
  Qed.

  Theorem gap_image_unary : exists c, forall H, bounded H -> 0 < q H -> numbers_at_most (c * q H ^ 12) (gap_image G H).
  Proof.
    destruct gap_source_unary as (c & cubic). destruct (fourth_power c 144) as (e & fourth). exists e.
    intros H graph some. destruct (gap_source_instance H graph some) as [source few].
    change 12 with (3 * 4). rewrite Z.pow_mul_r by lia. apply fourth; auto.
    assert (n (gap_source H) ^ 2 <= (12 * q H) ^ 2) by (apply Z.pow_le_mono_l; generalize (proj1 source); lia).
    assert (q H ^ 2 <= q H ^ 3) by (apply Z.pow_le_mono_r; lia). lia.
  Qed.

  Definition empty_image : numerical := {| A := [1]; B := [1]; C := [1]; target := 4 |}.

  (** The paper's Gamma. *)
  Definition offset (H : hypergraph) : Z := if edges H then 0 else (w - 1) * n (l_source H) + pair_count H.

  Lemma by_edges H :
    (edges H = [] /\ l_image G H = empty_image /\ offset H = 0 /\ forall T, l_decoder G H T = []) \/
    (edges H <> [] /\ l_image G H = symmetrise G (l_source H) /\ offset H = (w - 1) * n (l_source H) + pair_count H /\
     forall T, l_decoder G H T = l_back H (decode G (l_source H) T)).
  Proof. unfold l_image, offset, l_decoder. destruct (edges H); [left|right]; now repeat apply conj. Qed.

  Lemma empty_numbers x : In x (numbers empty_image) -> 0 < x <= 4.
  Proof. cbn. lia. Qed.

  Lemma empty_solution T : solves empty_image T -> T = [].
  Proof.
    destruct T as [|[[i j] k] T]; [reflexivity|]. intros solution.
    destruct (solves_range _ _ i j k solution (in_eq _ _)) as [range sum]. cbn in range.
    assert (i = 0 /\ j = 0 /\ k = 0)%nat as (-> & -> & ->) by lia. discriminate sum.
  Qed.

  Lemma disjoint_nil : disjoint [].
  Proof. repeat constructor. Qed.

  Theorem l_image_instance H : bounded H -> sn3dm (l_image G H) /\ n (l_image G H) <= 1 + w * 9 * size (edges H).
  Proof.
    intros graph. destruct (by_edges H) as [(-> & -> & _)|(some & -> & _)].
    - rewrite size_nil, Z.mul_0_r. repeat split; try easy. apply empty_numbers.
    - destruct (l_source_instance H graph some) as (source & few & _). split; [now apply image_instance|].
      rewrite image_size by assumption. nia.
  Qed.

  Theorem l_image_unary : exists c, forall H, bounded H -> numbers_at_most (c * (1 + size (edges H)) ^ 48) (l_image G H).
  Proof.
    destruct l_source_unary as (c & twelfth). destruct (fourth_power c 81) as (e & fourth). exists (Z.max 4 e).
    intros H graph. pose proof (size_nonneg _ (edges H)) as sign. destruct (by_edges H) as [(-> & -> & _)|(some & -> & _)].
    - intros x small%empty_numbers. change (_ ^ 48) with 1. lia.
    - destruct (l_source_instance H graph some) as (source & few & _). set (p := 1 + size (edges H)) in *.
      intros x member. transitivity (e * p ^ 48); [|apply Z.mul_le_mono_nonneg_r; [apply Z.pow_nonneg|]; lia].
      change 48 with (12 * 4). rewrite Z.pow_mul_r by easy. revert x member. apply fourth; [assumption|now apply twelfth|].
      assert (square : n (l_source H) ^ 2 <= (9 * p) ^ 2) by (apply Z.pow_le_mono_l; generalize (proj1 source); lia).
      assert (more : p ^ 2 <= p ^ 12) by (apply Z.pow_le_mono_r; lia). clearbody p. revert more. generalize (p ^ 12). lia.
  Qed.

  Lemma offset_small H : bounded H -> offset H <= (9 * (w - 1) + 1) * size (edges H).
  Proof.
    intros graph. pose proof (wide G good). destruct (by_edges H) as [(-> & _ & -> & _)|(some & _ & -> & _)].
    - now rewrite size_nil, Z.mul_0_r.
    - destruct (l_source_instance H graph some) as (_ & few & pairs). nia.
  Qed.

  Hypothesis pays : pays_one_port G = true.

  (** A symmetric solution of size v decodes to at least v - Gamma edges. *)
  Theorem l_decoded H T : bounded H -> solves (l_image G H) T ->
    matches H (l_decoder G H T) /\ size T - offset H <= size (l_decoder G H T).
  Proof.
    intros graph. destruct (by_edges H) as [(_ & -> & -> & ->)|(some & -> & -> & ->)].
    - intros ->%empty_solution. split; [split; [apply disjoint_nil|apply incl_nil_l]|easy].
    - intros solution. destruct (l_source_instance H graph some) as (source & _).
      destruct (affine G good _ T pays source (l_source_one_live H) solution) as [feasible many].
      destruct (l_back_sound H _ graph some feasible) as [matching more]. split; [assumption|lia].
  Qed.

  (** The image's optimum is Gamma more than the source's. *)
  Theorem l_optimum H k : bounded H -> optimum (matches H) k -> optimum (solves (l_image G H)) (offset H + k).
  Proof.
    intros graph [(M & matching & <-) most]. split.
    - destruct (by_edges H) as [(none & -> & -> & _)|(some & -> & -> & _)].
      + destruct matching as [_ inside]. rewrite none in inside. apply incl_l_nil in inside as ->.
        exists []. split; [split; [apply disjoint_nil|easy]|reflexivity].
      + destruct (l_source_instance H graph some) as (source & _).
        destruct (l_source_forward H M graph some matching) as (S & solution & sizes).
        destruct (lifted G _ S good source solution) as [feasible many]. exists (lift G (l_source H) S). split; [assumption|lia].
    - intros T solution. destruct (l_decoded H T graph solution) as [small%most many]. lia.
  Qed.
End Chains.
