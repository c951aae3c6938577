(** The theorems of Statement.v, for the maps of the folder Maps. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Symmetric Maps.Tables Maps.Gap Maps.Pairs.
From SN3DM Require Import Proofs.Lists Proofs.Requests Proofs.Structure Proofs.Lift Proofs.Symmetric Proofs.Paper.
From SN3DM Require Import Proofs.Witness Proofs.Gap Proofs.Matchings Proofs.LReduction Proofs.Chains.
Import ListNotations.

Module Paper <: PAPER.
  Definition symmetric := symmetrise paper.
  Definition gap := gap_image paper.
  Definition l_reduction := l_image paper.
  Definition symmetric_lift := lift paper.
  Definition symmetric_decode := decode paper.
  Definition gap_decode := gap_decoder paper.
  Definition l_decode := l_decoder paper.

  Theorem symmetric_instance : forall I, n3dm I -> sn3dm (symmetric I) /\ n (symmetric I) = 13 * n I.
  Proof. intros I source. split; [apply image_instance|apply image_size]; auto using paper_sound. Qed.

  Theorem symmetric_unary : exists c, forall I u, n3dm I -> numbers_at_most u I ->
    numbers_at_most (c * (u + n I ^ 2) ^ 4) (symmetric I).
  Proof. eexists. exact (unary paper paper_sound). Qed.

  Theorem symmetric_exact : forall I, n3dm I -> (perfect (symmetric I) <-> perfect I).
  Proof. intros I. now apply (exact paper paper_sound 1 6 I paper_rate). Qed.

  Theorem symmetric_forward : forall I S, n3dm I -> solves I S ->
    solves (symmetric I) (symmetric_lift I S) /\ size (symmetric_lift I S) = 12 * n I + size S.
  Proof. intros I S. exact (lifted paper I S paper_sound). Qed.

  Lemma sharp I T : n3dm I -> solves (symmetric I) T ->
    solves I (symmetric_decode I T) /\ 6 * defect I (symmetric_decode I T) <= 9 * defect (symmetric I) T.
  Proof. now apply (stability paper paper_sound 1 6 I T paper_rate). Qed.

  Theorem defect_stability : forall I T, n3dm I -> solves (symmetric I) T ->
    solves I (symmetric_decode I T) /\ defect I (symmetric_decode I T) <= 21 * defect (symmetric I) T.
  Proof.
    intros I T source solution. destruct (sharp I T source solution) as [feasible few].
    split; [assumption|]. apply defect_nonneg in solution. lia.
  Qed.

  Theorem gap_instance : forall H, bounded H -> 0 < q H -> sn3dm (gap H) /\ n (gap H) <= 156 * q H.
  Proof.
    intros H graph some. destruct (gap_source_instance H graph some) as [source small].
    destruct (symmetric_instance _ source) as [image sizes]. change (gap H) with (symmetric (gap_source H)).
    split; [assumption|lia].
  Qed.

  Theorem gap_unary : exists c, forall H, bounded H -> 0 < q H -> numbers_at_most (c * q H ^ 12) (gap H).
  Proof. exact (gap_image_unary paper paper_sound). Qed.

  Theorem gap_complete : forall H M, bounded H -> 0 < q H -> matches H M -> uncovered H M = 0 -> perfect (gap H).
  Proof.
    intros H M graph some matching covered. apply symmetric_exact; [now apply gap_source_instance|].
    now apply gap_source_complete with M.
  Qed.

  Theorem gap_sound : forall H T, bounded H -> 0 < q H -> solves (gap H) T ->
    matches H (gap_decode H T) /\ uncovered H (gap_decode H T) * n (gap H) <= 3276 * defect (gap H) T * q H.
  Proof.
    intros H T graph some solution. destruct (gap_source_instance H graph some) as [source _].
    change (gap H) with (symmetric (gap_source H)) in *.
    change (gap_decode H T) with (gap_back H (symmetric_decode (gap_source H) T)).
    destruct (defect_stability _ T source solution) as [feasible few].
    destruct (gap_back_sound H _ graph some feasible) as [matching share]. split; [assumption|].
    rewrite (proj2 (symmetric_instance _ source)). apply (Z.mul_le_mono_nonneg_r _ _ (q H)) in few; lia.
  Qed.

  Theorem l_instance : forall H, bounded H ->
    sn3dm (l_reduction H) /\ n (l_reduction H) <= 1 + 117 * size (edges H).
  Proof. exact (l_image_instance paper paper_sound). Qed.

  Theorem l_unary : exists c, forall H, bounded H -> numbers_at_most (c * (1 + size (edges H)) ^ 48) (l_reduction H).
  Proof. exact (l_image_unary paper paper_sound). Qed.

  (** The offset is at most 109 times the number of edges, and there are at most 7 k edges. *)
  Theorem l_alpha : forall H, bounded H -> exists k s,
    optimum (matches H) k /\ optimum (solves (l_reduction H)) s /\ s <= 764 * k.
  Proof.
    intros H graph. destruct (maximum_matching H graph) as (k & best & few). exists k, (offset paper H + k).
    split; [assumption|]. split; [now apply (l_optimum paper paper_sound paper_pays)|].
    generalize (offset_small paper paper_sound H graph). rewrite paper_width. lia.
  Qed.

  Theorem l_beta : forall H k s T, bounded H ->
    optimum (matches H) k -> optimum (solves (l_reduction H)) s -> solves (l_reduction H) T ->
    matches H (l_decode H T) /\ k - size (l_decode H T) <= s - size T.
  Proof.
    intros H k s T graph best [_ most] solution.
    destruct (l_optimum paper paper_sound paper_pays H k graph best) as [(T' & large%most & reached) _].
    destruct (l_decoded paper paper_sound paper_pays H T graph solution) as [matching many].
    split; [assumption|]. unfold l_decode. lia.
  Qed.

  Theorem defect_sharp : forall I T, n3dm I -> solves (symmetric I) T ->
    2 * defect I (symmetric_decode I T) <= 3 * defect (symmetric I) T.
  Proof. intros I T source solution. destruct (sharp I T source solution) as [_ few]. lia. Qed.

  Theorem defect_tight : exists I T, n3dm I /\ solves (symmetric I) T /\ 0 < defect (symmetric I) T /\
    forall S, solves I S -> 3 * defect (symmetric I) T <= 2 * defect I S.
  Proof.
    exists tight, tight_solution. unfold symmetric. destruct tight_solves as [solution ->].
    split; [exact tight_source|]. split; [assumption|]. split; [reflexivity|].
    intros S small%tight_optimum. unfold defect. change (n tight) with 15. lia.
  Qed.
End Paper.
