(** Both chains, for any gadget that passes the tests: their sizes, the gap, and the L-reduction's identity. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Symmetric Maps.Gap Maps.Pairs Proofs.Lists Proofs.Requests.
From SN3DM Require Import Proofs.Gadget Proofs.Structure Proofs.Lift Proofs.Symmetric Proofs.Gap.
From SN3DM Require Import Proofs.Pairs Proofs.Separation Proofs.LReduction.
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

  Theorem gap_image_instance H : bounded H -> 0 < q H -> sn3dm (gap_image G H) /\ n (gap_image G H) <= 12 * w * q H.
  Proof.
    intros graph some. destruct (gap_source_instance H graph some) as [source few]. unfold gap_image.
    split; [now apply image_instance|]. rewrite image_size by assumption. nia.
  Qed.

  Theorem gap_image_complete H M : bounded H -> 0 < q H -> matches H M -> uncovered H M = 0 -> perfect (gap_image G H).
  Proof.
    intros graph some matching covered. destruct (gap_source_instance H graph some) as [source _].
    destruct (gap_source_complete H M graph some matching covered) as (S & solution & none).
    destruct (lifted G _ S good source solution) as [forward many]. exists (lift G (gap_source H) S).
    split; [assumption|]. unfold gap_image, defect in *. rewrite image_size by assumption. lia.
  Qed.

  (** Theorem II.1, for a gadget with the defect constant c. *)
  Theorem gap_image_sound c :
    (forall I T, n3dm I -> solves (symmetrise G I) T ->
      solves I (decode G I T) /\ defect I (decode G I T) <= c * defect (symmetrise G I) T) ->
    forall H T, bounded H -> 0 < q H -> solves (gap_image G H) T -> matches H (gap_decoder G H T) /\
      uncovered H (gap_decoder G H T) * n (gap_image G H) <= 12 * w * c * defect (gap_image G H) T * q H.
  Proof.
    intros stable H T graph some solution. destruct (gap_source_instance H graph some) as [source _].
    unfold gap_image, gap_decoder in *. destruct (stable _ T source solution) as [feasible few].
    destruct (gap_back_sound H _ graph some feasible) as [matching share]. split; [assumption|].
    rewrite image_size by assumption. apply (Z.mul_le_mono_nonneg_r _ _ (w * q H)) in few; [|nia].
    apply (Z.mul_le_mono_nonneg_r _ _ w) in share; lia.
  Qed.

  Definition empty_image : numerical := {| A := [1]; B := [1]; C := [1]; target := 4 |}.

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

  (** * The L-reduction, for any grouping *)

  Context {group back factor} (groups : grouping group back factor).
  Notation grouped H := (group (compile H)).

  Definition chain_image (H : hypergraph) : numerical := if edges H then empty_image else symmetrise G (grouped H).
  Definition chain_decoder (H : hypergraph) (T : list triple) : list triple :=
    if edges H then [] else compile_back H (back (compile H) (decode G (grouped H) T)).
  Definition chain_offset (H : hypergraph) : Z := if edges H then 0 else (w - 1) * n (grouped H) + pair_count H.

  Lemma by_edges H :
    (edges H = [] /\ chain_image H = empty_image /\ chain_offset H = 0 /\ forall T, chain_decoder H T = []) \/
    (edges H <> [] /\ chain_image H = symmetrise G (grouped H) /\ chain_offset H = (w - 1) * n (grouped H) + pair_count H /\
     forall T, chain_decoder H T = compile_back H (back (compile H) (decode G (grouped H) T))).
  Proof. unfold chain_image, chain_offset, chain_decoder. destruct (edges H); [left|right]; now repeat apply conj. Qed.

  Theorem chain_instance H : bounded H -> sn3dm (chain_image H) /\ n (chain_image H) <= 1 + w * (3 * factor) * size (edges H).
  Proof.
    intros graph. destruct (by_edges H) as [(-> & -> & _)|(some & -> & _)].
    - rewrite size_nil, Z.mul_0_r. repeat split; try easy. apply empty_numbers.
    - destruct (grouped_instance groups H graph some) as [source few]. split; [now apply image_instance|].
      rewrite image_size by assumption. nia.
  Qed.

  Theorem chain_unary : exists c, forall H, bounded H -> numbers_at_most (c * (1 + size (edges H)) ^ 48) (chain_image H).
  Proof.
    destruct (grouped_unary groups) as (c & twelfth). destruct (fourth_power c ((3 * factor) ^ 2)) as (e & fourth). exists (Z.max 4 e).
    intros H graph. pose proof (size_nonneg _ (edges H)) as sign. destruct (by_edges H) as [(-> & -> & _)|(some & -> & _)].
    - intros x small%empty_numbers. change (_ ^ 48) with 1. lia.
    - destruct (grouped_instance groups H graph some) as [source few]. set (p := 1 + size (edges H)) in *.
      intros x member. transitivity (e * p ^ 48); [|apply Z.mul_le_mono_nonneg_r; [apply Z.pow_nonneg|]; lia].
      change 48 with (12 * 4). rewrite Z.pow_mul_r by easy. revert x member. apply fourth; [assumption|now apply twelfth|].
      assert (square : n (grouped H) ^ 2 <= (3 * factor * p) ^ 2).
      { apply Z.pow_le_mono_l. generalize (proj1 source) (factor_positive groups). unfold p. lia. }
      assert (more : p ^ 2 <= p ^ 12) by (apply Z.pow_le_mono_r; lia). rewrite square, (Z.pow_mul_l _ p).
      apply Z.mul_le_mono_nonneg_l; [apply Z.pow_even_nonneg; now exists 1|assumption].
  Qed.

  Lemma chain_offset_small H : bounded H -> chain_offset H <= (3 * factor * (w - 1) + 1) * size (edges H).
  Proof.
    intros graph. pose proof (wide G good). destruct (by_edges H) as [(-> & _ & -> & _)|(some & _ & -> & _)].
    - now rewrite size_nil, Z.mul_0_r.
    - destruct (grouped_instance groups H graph some) as [_ few]. pose proof (pair_count_small H). nia.
  Qed.

  Hypothesis keeps : forall H, n3dm (grouped H) -> lossless G (grouped H).

  (** A symmetric solution of size v decodes to at least v - Gamma edges. *)
  Theorem chain_decoded H T : bounded H -> solves (chain_image H) T ->
    matches H (chain_decoder H T) /\ size T - chain_offset H <= size (chain_decoder H T).
  Proof.
    intros graph. destruct (by_edges H) as [(_ & -> & -> & ->)|(some & -> & -> & ->)].
    - intros ->%empty_solution. split; [split; [apply disjoint_nil|apply incl_nil_l]|easy].
    - intros solution. destruct (grouped_instance groups H graph some) as [source _].
      destruct (keeps H source T solution) as [feasible many].
      destruct (grouped_sound groups H _ graph some feasible) as [matching more]. split; [assumption|lia].
  Qed.

  (** The image's optimum is Gamma more than the source's. *)
  Theorem chain_optimum H k : bounded H -> optimum (matches H) k -> optimum (solves (chain_image H)) (chain_offset H + k).
  Proof.
    intros graph [(M & matching & <-) most]. split.
    - destruct (by_edges H) as [(none & -> & -> & _)|(some & -> & -> & _)].
      + destruct matching as [_ inside]. rewrite none in inside. apply incl_l_nil in inside as ->.
        exists []. split; [split; [apply disjoint_nil|easy]|reflexivity].
      + destruct (grouped_instance groups H graph some) as [source _].
        destruct (grouped_forward groups H M graph matching) as (S & solution & sizes).
        destruct (lifted G _ S good source solution) as [feasible many]. exists (lift G (grouped H) S). split; [assumption|lia].
    - intros T solution. destruct (chain_decoded H T graph solution) as [small%most many]. lia.
  Qed.

  Theorem chain_beta H k s T : bounded H ->
    optimum (matches H) k -> optimum (solves (chain_image H)) s -> solves (chain_image H) T ->
    matches H (chain_decoder H T) /\ k - size (chain_decoder H T) <= s - size T.
  Proof.
    intros graph best [_ most] solution. destruct (chain_optimum H k graph best) as [(top & large%most & reached) _].
    destruct (chain_decoded H T graph solution) as [matching many]. split; [assumption|lia].
  Qed.
End Chains.

(** * The paper's L-reduction: separation makes a gadget lossless if it pays for one port *)

Section Separated.
  Variable G : gadget.
  Hypothesis good : sound G.
  Notation w := (Z.of_nat (width G)).

  (** The paper's Gamma. *)
  Definition offset : hypergraph -> Z := @chain_offset G separate.

  Theorem l_image_instance H : bounded H -> sn3dm (l_image G H) /\ n (l_image G H) <= 1 + w * 9 * size (edges H).
  Proof. exact (chain_instance G good separate_groups H). Qed.

  Theorem l_image_unary : exists c, forall H, bounded H -> numbers_at_most (c * (1 + size (edges H)) ^ 48) (l_image G H).
  Proof. exact (chain_unary G good separate_groups). Qed.

  Lemma offset_small H : bounded H -> offset H <= (9 * (w - 1) + 1) * size (edges H).
  Proof. exact (chain_offset_small G good separate_groups H). Qed.

  Hypothesis pays : pays_one_port G = true.

  Lemma separated_lossless H : n3dm (l_source H) -> lossless G (l_source H).
  Proof. intros source T. exact (affine G good _ T pays source (separate_one_live _)). Qed.

  Theorem l_decoded H T : bounded H -> solves (l_image G H) T ->
    matches H (l_decoder G H T) /\ size T - offset H <= size (l_decoder G H T).
  Proof. exact (chain_decoded G separate_groups separated_lossless H T). Qed.

  Theorem l_optimum H k : bounded H -> optimum (matches H) k -> optimum (solves (l_image G H)) (offset H + k).
  Proof. exact (chain_optimum G good separate_groups separated_lossless H k). Qed.
End Separated.
