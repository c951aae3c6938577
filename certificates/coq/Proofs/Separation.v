(** Lemma III.15: barriers change no solution, and a separated group has at most one live value. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Requests Maps.Pairs Proofs.Lists Proofs.Requests.
Import ListNotations.

Definition all_positive (I : numerical) : Prop := forall x, In x (numbers I) -> 0 < x.

Lemma in_numbers I x : In x (numbers I) <-> target I = x \/ exists k, In x (class I k).
Proof.
  unfold numbers. cbn [In]. rewrite !in_app_iff. split.
  - intros [same|[member|[member|member]]]; [now left|right..]; [now exists 0%nat|now exists 1%nat|now exists 2%nat].
  - intros [same|[[|[|k]] member]]; auto.
Qed.

Lemma NoDup_map_coarser {R S T} (f : R -> S) (g : R -> T) l :
  NoDup (map f l) -> (forall x y, In x l -> In y l -> g x = g y -> f x = f y) -> NoDup (map g l).
Proof.
  induction l as [|x l IH]; [constructor|]. cbn [map]. intros [fresh distinct]%NoDup_cons_iff finer. constructor.
  - intros (y & same & member)%in_map_iff. apply fresh, in_map_iff. exists y. auto with datatypes.
  - auto with datatypes.
Qed.

(** J is I with barriers around each class, [before k] of them in front of class k. *)
Definition surrounds (before : nat -> nat) (I J : numerical) : Prop := target J = target I /\
  forall k, exists after, class J k = barriers I (before k) ++ class I k ++ barriers I after.
Definition unshift (before : nat -> nat) : triple -> triple :=
  fun '(i, j, k) => (i - before 0, j - before 1, k - before 2)%nat.

Section Barriers.
  Variables (before : nat -> nat) (I J : numerical).
  Hypothesis around : surrounds before I J.

  Lemma surrounds_numbers x : In x (numbers J) -> In x (numbers I) \/ x = target I + 1.
  Proof.
    destruct around as [same classes]. rewrite !in_numbers, same. intros [is_target|[k member]]; [auto|].
    destruct (classes k) as [after shape]. rewrite shape, !in_app_iff in member.
    destruct member as [barrier%repeat_spec|[member|barrier%repeat_spec]]; eauto.
  Qed.

  Lemma surrounds_positive : all_positive I -> all_positive J.
  Proof. intros positive x [member| ->]%surrounds_numbers; [auto|]. pose proof (positive _ (in_eq _ _)). lia. Qed.

  Lemma surrounds_small u : numbers_at_most u I -> numbers_at_most (u + 1) J.
  Proof. intros small x [member%small| ->]%surrounds_numbers; [lia|]. pose proof (small _ (in_eq _ _)). lia. Qed.

  Lemma surrounds_forward S : solves I S -> exists T, solves J T /\ size T = size S.
  Proof.
    intros [sums enough]%solves_fits. destruct around as [same classes].
    exists (place J (map (values I) S)). split; [|now rewrite place_size, size_map]. apply place_solves. split.
    - unfold legal. now rewrite same.
    - intros k x. destruct (classes k) as [after ->]. generalize (enough k x). unfold count. rewrite !count_occ_app. lia.
  Qed.

  Lemma live_position k i x : nth_error (class J k) i = Some x -> x <= target I ->
    (before k <= i)%nat /\ nth_error (class I k) (i - before k) = Some x.
  Proof.
    destruct (proj2 around k) as [after ->]. unfold barriers. intros found live.
    destruct (Nat.lt_ge_cases i (before k)) as [early|late].
    - rewrite nth_error_app1 in found by now rewrite repeat_length. apply nth_error_In, repeat_spec in found. lia.
    - rewrite nth_error_app2 in found; rewrite repeat_length in *; [|assumption].
      destruct (Nat.lt_ge_cases (i - before k) (length (class I k))) as [inside|beyond].
      + now rewrite nth_error_app1 in found.
      + rewrite nth_error_app2 in found by assumption. apply nth_error_In, repeat_spec in found. lia.
  Qed.

  Lemma surrounds_back S : all_positive I -> solves J S -> solves I (map (unshift before) S).
  Proof.
    intros positive%surrounds_positive [(firsts & seconds & thirds) each].
    assert (sign : forall k i x, nth_error (class J k) i = Some x -> 0 < x).
    { intros k i x found%nth_error_In. apply positive, in_numbers. eauto. }
    assert (live : forall i j k, In (i, j, k) S -> (before 0 <= i /\ before 1 <= j /\ before 2 <= k)%nat /\ exists a b c,
      nth_error (A I) (i - before 0%nat) = Some a /\ nth_error (B I) (j - before 1%nat) = Some b /\
      nth_error (C I) (k - before 2%nat) = Some c /\ a + b + c = target I).
    { intros i j k (a & b & c & at_a & at_b & at_c & sum)%each. rewrite (proj1 around) in sum.
      pose proof (sign 0%nat _ _ at_a). pose proof (sign 1%nat _ _ at_b). pose proof (sign 2%nat _ _ at_c).
      apply (live_position 0) in at_a; [|lia]. apply (live_position 1) in at_b; [|lia].
      apply (live_position 2) in at_c; [|lia]. split; [tauto|]. now exists a, b, c. }
    split.
    - unfold disjoint. rewrite !map_map.
      repeat split; [apply (NoDup_map_coarser first)|apply (NoDup_map_coarser second)|apply (NoDup_map_coarser third)];
        try assumption; intros [[i j] k] [[x y] z] [one _]%live [other _]%live; cbn; lia.
    - intros i j k ([[x y] z] & [= <- <- <-] & member)%in_map_iff. now apply live.
  Qed.
End Barriers.

Lemma padded_length I k : length (padded I (class I k)) = longest I.
Proof. unfold padded, barriers, longest. rewrite app_length, repeat_length. destruct k as [|[|k]]; cbn [class]; lia. Qed.

Lemma separate_class I k : class (separate I) k =
  barriers I (Nat.min k 2 * longest I) ++ padded I (class I k) ++ barriers I ((2 - k) * longest I).
Proof. now destruct k as [|[|[|k]]]. Qed.

Lemma separate_length I k : length (class (separate I) k) = (3 * longest I)%nat.
Proof.
  rewrite separate_class, !app_length, padded_length. unfold barriers. rewrite !repeat_length.
  destruct k as [|[|[|k]]]; cbn; lia.
Qed.

Lemma separate_surrounds I : surrounds (fun k => Nat.min k 2 * longest I)%nat I (separate I).
Proof.
  split; [reflexivity|]. intros k. rewrite separate_class. unfold padded, barriers.
  rewrite <- app_assoc, <- repeat_app. eauto.
Qed.

(** Outside its own third of the groups, a class holds barriers. *)
Lemma separate_barrier I k g : (k < 3)%nat -> (g < k * longest I \/ (k + 1) * longest I <= g < 3 * longest I)%nat ->
  nth g (class (separate I) k) 0 = target I + 1.
Proof.
  intros range outside. rewrite separate_class, Nat.min_l by lia. unfold barriers. destruct outside as [early|late].
  - rewrite app_nth1 by now rewrite repeat_length. eapply repeat_spec, nth_In. now rewrite repeat_length.
  - rewrite app_assoc, app_nth2; rewrite app_length, repeat_length, padded_length; [|lia].
    eapply repeat_spec, nth_In. rewrite repeat_length. destruct k as [|[|[|k]]]; lia.
Qed.

Theorem separate_one_live I g j k : (j < k < 3)%nat -> (g < length (A (separate I)))%nat ->
  target (separate I) < nth g (class (separate I) j) 0 \/ target (separate I) < nth g (class (separate I) k) 0.
Proof.
  intros order range. rewrite (separate_length I 0 : length (A _) = _) in range.
  change (target (separate I)) with (target I).
  assert (apart : ((j + 1) * longest I <= k * longest I)%nat) by (apply Nat.mul_le_mono_r; lia).
  destruct (Nat.lt_ge_cases g (k * longest I)) as [early|late]; [right|left]; rewrite separate_barrier; lia.
Qed.
