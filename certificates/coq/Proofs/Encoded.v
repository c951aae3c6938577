(** Any vectors, encoded and copied into three classes: a triple reaches the target if each coordinate does. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Encoding Proofs.Sums Proofs.Encoding.
Import ListNotations.

Section Encoded.
  Variables (item : nat -> vector) (count : nat) (goal : vector) (width : nat).
  Notation items := (map item (seq 0 count)).
  Notation weight := (weigh items goal width).

  Definition encoded : numerical := let weights := map (weight 1) items in
    {| A := weights; B := weights; C := weights; target := weight 3 goal |}.
  Definition among (e : triple) : Prop := (first e < count /\ second e < count /\ third e < count)%nat.
  Definition adds_up (e : triple) : Prop := forall k, (k < width)%nat -> over (fun p => item p k) e = goal k.

  Lemma encoded_length : length (A encoded) = count.
  Proof. cbn [A encoded]. now rewrite !map_length, seq_length. Qed.

  Lemma weight_at p : (p < count)%nat -> nth_error (A encoded) p = Some (weight 1 (item p)).
  Proof.
    intros range. apply map_nth_error, map_nth_error.
    now rewrite (nth_error_nth' _ O), seq_nth by (rewrite ?seq_length; assumption).
  Qed.

  Lemma encoded_number x : In x (numbers encoded) -> x = weight 3 goal \/ exists v, weight 1 v = x /\ In v items.
  Proof.
    intros [<-|member]; [now left|right]. apply in_map_iff. rewrite !in_app_iff in member. now destruct member as [|[|]].
  Qed.

  Hypothesis goal_nonneg : forall k, 0 <= goal k.

  Lemma weights_add_up x y z : among (x, y, z) ->
    weight 1 (item x) + weight 1 (item y) + weight 1 (item z) = weight 3 goal <-> adds_up (x, y, z).
  Proof. unfold among. cbn [first second third]. intros range. apply no_carry; [assumption|apply in_map, in_seq; lia..]. Qed.

  Theorem solves_encoded T : solves encoded T <-> disjoint T /\ forall e, In e T -> among e /\ adds_up e.
  Proof.
    split; intros [apart each]; (split; [assumption|]).
    - intros [[x y] z] (a & b & c & at_x & at_y & at_z & sum)%each.
      change (B encoded) with (A encoded) in at_y. change (C encoded) with (A encoded) in at_z.
      assert (range : among (x, y, z)).
      { unfold among. rewrite <- encoded_length, <- !nth_error_Some. cbn [first second third]. repeat split; congruence. }
      split; [assumption|]. apply weights_add_up; [assumption|].
      rewrite weight_at in at_x, at_y, at_z by apply range. change (target encoded) with (weight 3 goal) in sum.
      congruence.
    - intros x y z [range sum]%each. apply weights_add_up in sum; [|assumption].
      exists (weight 1 (item x)), (weight 1 (item y)), (weight 1 (item z)).
      repeat split; try (apply weight_at, range). exact sum.
  Qed.

  Theorem encoded_instance : (0 < count)%nat -> (0 < width)%nat -> 0 < goal 0%nat -> sn3dm encoded.
  Proof.
    intros some wide positive. repeat split.
    - unfold n, size. rewrite encoded_length. lia.
    - intros x [->|(v & <- & member)]%encoded_number; [|now apply weight_positive].
      eapply Z.lt_le_trans; [|apply first_digit; [assumption|apply goal_digits, goal_nonneg]].
      assert (0 <= shift items 0) by apply largest_nonneg. lia.
  Qed.

  Theorem encoded_small bound : 1 <= bound ->
    (forall v k, In v (goal :: items) -> (k < width)%nat -> - bound <= v k <= bound) ->
    numbers_at_most ((10 * bound) ^ Z.of_nat width) encoded.
  Proof.
    intros one each. destruct (weights_small items goal width goal_nonneg bound one each) as [of_target of_items].
    intros x [->|(v & <- & member)]%encoded_number; auto.
  Qed.
End Encoded.
