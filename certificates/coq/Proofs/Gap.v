(** Theorem II.17: the three stages together. One missing triple costs at most one covered vertex. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Requests Maps.Tables Maps.Gap.
From SN3DM Require Import Proofs.Lists Proofs.Requests Proofs.Equalise Proofs.Splitting Proofs.Quadruples.
Import ListNotations.

Lemma equalise_equal H : equal_parts (equalise H).
Proof. now split. Qed.

Lemma compiled_numbers H : bounded H -> forall x, In x (numbers (splitting (quadruples (equalise H)))) ->
  0 < x <= split_target + split_scale * (four_target_top * (q H + four_headroom) ^ 3).
Proof.
  intros graph. apply (splitting_numbers (quadruples (equalise H))), quadruples_numbers;
    auto using equalise_bounded, equalise_equal.
Qed.

Theorem gap_source_instance : forall H, bounded H -> 0 < q H -> n3dm (gap_source H) /\ n (gap_source H) <= 12 * q H.
Proof.
  intros H graph some. unfold gap_source. destruct (none_isolated (equalise H)) eqn:met.
  - pose proof (equalise_bounded H graph) as sparse. pose proof (equalise_equal H) as equal.
    pose proof (few_edges _ sparse equal : _ <= 3 * q H) as few. pose proof (few_pairs _ sparse equal) as at_most.
    pose proof (enough_pairs _ sparse equal met) as at_least. pose proof (quadruples_sizes (equalise H)) as sizes.
    assert (edge : 0 < size (edges (equalise H))).
    { rewrite (none_isolated_spec _ equal) in met. specialize (met first (in_eq _ _) O).
      destruct (edges (equalise H)); [|easy]. destruct met. apply in_seq. unfold q in some. cbn. lia. }
    destruct (splitting_sizes (quadruples (equalise H))) as [size_b size_c]; [lia..|].
    pose proof (splitting_n (quadruples (equalise H))) as items.
    split; [|lia]. split; [lia|]. do 2 (split; [assumption|]). now apply compiled_numbers.
  - split; [|change (1 <= 12 * q H); lia]. repeat split. cbn. lia.
Qed.

Theorem gap_source_unary : exists c, forall H, bounded H -> 0 < q H -> numbers_at_most (c * q H ^ 3) (gap_source H).
Proof.
  exists (split_target + split_scale * (four_target_top * (1 + four_headroom) ^ 3)). intros H graph some x.
  assert (cube : 0 < q H ^ 3) by now apply Z.pow_pos_nonneg.
  assert (radix : (q H + four_headroom) ^ 3 <= ((1 + four_headroom) * q H) ^ 3).
  { apply Z.pow_le_mono_l. unfold four_headroom. lia. }
  unfold gap_source. destruct (none_isolated (equalise H)).
  - intros small%(compiled_numbers H graph). unfold split_target, split_scale, four_target_top, four_headroom in *. lia.
  - cbn [numbers target A B C app In]. unfold split_target, split_scale, four_target_top, four_headroom. lia.
Qed.

Theorem gap_source_complete : forall H M, bounded H -> 0 < q H -> matches H M -> uncovered H M = 0 ->
  perfect (gap_source H).
Proof.
  intros H M graph _ matching full. pose proof (equalise_bounded H graph) as sparse.
  destruct (quadruples_complete _ sparse (equalise_equal H) (copies H M)) as [met solution].
  - now apply equalise_complete.
  - rewrite copies_size. change (3 * size M = q H). unfold uncovered in full. lia.
  - unfold gap_source. rewrite met. apply splitting_complete; auto using edge_weights_distinct, equalise_equal.
Qed.

Lemma gap_back_defect H S : bounded H -> solves (gap_source H) S -> none_isolated (equalise H) = true ->
  matches H (gap_back H S) /\ uncovered H (gap_back H S) <= defect (gap_source H) S.
Proof.
  intros graph solution%solves_fits met. unfold gap_back, gap_source in *. rewrite met in *.
  apply splitting_sound in solution as [solution split_loss].
  apply quadruples_sound in solution as [matching four_loss]; auto using equalise_bounded, equalise_equal.
  apply equalise_sound in matching as [matching best]; [|assumption]. split; [assumption|].
  rewrite size_map in split_loss. change (Z.of_nat (U (equalise H))) with (q H) in four_loss.
  unfold uncovered, defect. lia.
Qed.

Theorem gap_back_sound : forall H S, bounded H -> 0 < q H -> solves (gap_source H) S ->
  matches H (gap_back H S) /\ uncovered H (gap_back H S) * n (gap_source H) <= 12 * defect (gap_source H) S * q H.
Proof.
  intros H S graph some solution. destruct (none_isolated (equalise H)) eqn:met.
  - destruct (gap_back_defect H S graph solution met) as [matching loss]. split; [assumption|].
    destruct (gap_source_instance H graph some) as [[items _] few].
    assert (missing : 0 <= defect (gap_source H) S) by (apply solves_size in solution; unfold defect; lia).
    clear - loss items few missing. nia.
  - unfold gap_back, gap_source in *. rewrite met in *. split; [repeat constructor; apply incl_nil_l|].
    destruct S as [|[[i j] k] S]; [change ((q H - 0) * 1 <= 12 * q H); lia|].
    destruct (proj2 solution i j k (in_eq _ _)) as (a & b & c & [<-|[]]%nth_error_In & [<-|[]]%nth_error_In
      & [<-|[]]%nth_error_In & sum). discriminate.
Qed.
