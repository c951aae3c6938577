(** Lemmas I.7, II.18 and III.10: the encoding has no carry, and its weights are positive and small. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement Maps.Encoding.
Import ListNotations.

Lemma largest_ge l x : In x l -> x <= largest l.
Proof. induction l as [|y l IH]; [easy|]. unfold largest in *. cbn. intros [->|later%IH]; lia. Qed.

Lemma largest_nonneg l : 0 <= largest l.
Proof. unfold largest. induction l; cbn; lia. Qed.

Lemma largest_le l u : 0 <= u -> (forall x, In x l -> x <= u) -> largest l <= u.
Proof. intros sign. induction l as [|y l IH]; intros each; [easy|]. apply Z.max_lub; auto with datatypes. Qed.

Lemma pack_cons base d rest : pack base (d :: rest) = d + base * pack base rest.
Proof. reflexivity. Qed.

Lemma pack_range base digits : (forall d, In d digits -> 0 <= d < base) -> 0 <= pack base digits < base ^ size digits.
Proof.
  unfold size. induction digits as [|d rest IH]; intros each; [cbn; lia|].
  cbn [length]. rewrite pack_cons, Nat2Z.inj_succ, Z.pow_succ_r by lia.
  pose proof (each d (in_eq _ _)). assert (0 <= pack base rest < base ^ Z.of_nat (length rest)) by auto with datatypes.
  nia.
Qed.

Lemma pack_add base (f g : nat -> Z) ks :
  pack base (map f ks) + pack base (map g ks) = pack base (map (fun k => f k + g k) ks).
Proof. induction ks as [|k ks IH]; [reflexivity|]. cbn [map]. rewrite !pack_cons, <- IH. ring. Qed.

Lemma pack_injective base (f g : nat -> Z) ks : (forall k, In k ks -> 0 <= f k < base /\ 0 <= g k < base) ->
  pack base (map f ks) = pack base (map g ks) -> forall k, In k ks -> f k = g k.
Proof.
  induction ks as [|k ks IH]; [easy|]. cbn [map]. rewrite !pack_cons. intros each same.
  pose proof (each k (in_eq _ _)). assert (rest : pack base (map f ks) = pack base (map g ks)) by nia.
  intros j [<-|later]; [nia|]. apply IH; auto with datatypes.
Qed.

Section Encoding.
  Variables (items : list vector) (goal : vector) (width : nat).
  Hypothesis goal_nonneg : forall k, 0 <= goal k.

  Let digits copies (v : vector) := map (fun k => v k + copies * shift items k) (seq 0 width).
  Let base := 1 + Z.max (largest (digits 3 goal)) (3 * largest (flat_map (digits 1) items)).
  Notation weight := (weigh items goal width).

  Lemma weigh_digits copies v : weight copies v = pack base (digits copies v).
  Proof.
    assert (same : forall c (u : vector),
      map (fun k => u k + c * row (map (shift items) (seq 0 width)) k) (seq 0 width) = digits c u).
    { intros c u. apply map_ext_in. intros k range%in_seq. unfold row.
      rewrite (nth_indep _ 0 (shift items 0)), map_nth, seq_nth by (rewrite ?map_length, ?seq_length; lia).
      reflexivity. }
    unfold weigh, base. now rewrite !same, (flat_map_ext _ _ (same 1)).
  Qed.

  Lemma item_digit v k : In v items -> In k (seq 0 width) ->
    (if Nat.eqb k 0 then 1 else 0) <= v k + 1 * shift items k /\ 3 * (v k + 1 * shift items k) < base.
  Proof.
    intros item place. split.
    - enough ((if Nat.eqb k 0 then 1 else 0) - v k <= shift items k) by lia.
      apply largest_ge, in_map_iff. now exists v.
    - enough (v k + 1 * shift items k <= largest (flat_map (digits 1) items)) by (unfold base; lia).
      apply largest_ge, in_flat_map. exists v. split; [assumption|]. apply in_map_iff. now exists k.
  Qed.

  Lemma goal_digit k : In k (seq 0 width) -> 0 <= goal k + 3 * shift items k < base.
  Proof.
    intros place. pose proof (goal_nonneg k). assert (0 <= shift items k) by apply largest_nonneg.
    enough (goal k + 3 * shift items k <= largest (digits 3 goal)) by (unfold base; lia).
    apply largest_ge, in_map_iff. now exists k.
  Qed.

  Theorem no_carry u v w : In u items -> In v items -> In w items ->
    weight 1 u + weight 1 v + weight 1 w = weight 3 goal <-> forall k, (k < width)%nat -> u k + v k + w k = goal k.
  Proof.
    intros in_u in_v in_w. rewrite !weigh_digits. unfold digits. rewrite !pack_add. split.
    - intros same k range. apply pack_injective with (k := k) in same; [lia| |apply in_seq; lia].
      intros j place. split; [|now apply goal_digit].
      generalize (item_digit u j in_u place) (item_digit v j in_v place) (item_digit w j in_w place).
      destruct (Nat.eqb j 0); lia.
    - intros sums. f_equal. apply map_ext_in. intros k range%in_seq. rewrite <- sums; lia.
  Qed.

  Lemma item_digits v d : In v items -> In d (digits 1 v) -> 0 <= d < base.
  Proof.
    intros item (k & <- & place)%in_map_iff. generalize (item_digit v k item place). destruct (Nat.eqb k 0); lia.
  Qed.

  Lemma goal_digits d : In d (digits 3 goal) -> 0 <= d < base.
  Proof. intros (k & <- & place)%in_map_iff. now apply goal_digit. Qed.

  Lemma first_digit copies v : (0 < width)%nat -> (forall d, In d (digits copies v) -> 0 <= d < base) ->
    v 0%nat + copies * shift items 0 <= weight copies v.
  Proof.
    rewrite weigh_digits. generalize base as b. unfold digits. destruct width as [|more]; [lia|].
    intros b _ each. cbn [seq map] in *. rewrite pack_cons. pose proof (each _ (in_eq _ _)).
    pose proof (pack_range b _ (fun d later => each d (in_cons _ _ _ later))). nia.
  Qed.

  Theorem weight_positive v : (0 < width)%nat -> In v items -> 0 < weight 1 v.
  Proof.
    intros wide item. pose proof (first_digit 1 v wide (fun d => item_digits v d item)).
    destruct (item_digit v 0 item) as [least _]; [apply in_seq; lia|]. cbn [Nat.eqb] in least. lia.
  Qed.

  (** Some item's first coordinate is at most the target's, as in any triple that reaches it. *)
  Theorem target_positive v : (0 < width)%nat -> In v items -> v 0%nat <= goal 0%nat -> 0 < weight 3 goal.
  Proof.
    intros wide item small. pose proof (first_digit 3 goal wide goal_digits).
    assert (0 <= shift items 0) by apply largest_nonneg.
    destruct (item_digit v 0 item) as [least _]; [apply in_seq; lia|]. cbn [Nat.eqb] in least. lia.
  Qed.

  Theorem weights_small bound : 1 <= bound ->
    (forall v k, In v (goal :: items) -> (k < width)%nat -> - bound <= v k <= bound) ->
    weight 3 goal <= (10 * bound) ^ Z.of_nat width /\
    forall v, In v items -> weight 1 v <= (10 * bound) ^ Z.of_nat width.
  Proof.
    intros positive each.
    assert (shifts : forall k, (k < width)%nat -> shift items k <= 1 + bound).
    { intros k range. apply largest_le; [lia|]. intros x (v & <- & item)%in_map_iff.
      pose proof (each v k (in_cons _ _ _ item) range). destruct (Nat.eqb k 0); lia. }
    assert (sums : largest (digits 3 goal) <= 4 * bound + 3).
    { apply largest_le; [lia|]. intros x (k & <- & [_ range]%in_seq)%in_map_iff.
      generalize (shifts k range) (each goal k (in_eq _ _) range). lia. }
    assert (singles : largest (flat_map (digits 1) items) <= 2 * bound + 1).
    { apply largest_le; [lia|]. intros x (v & item & (k & <- & [_ range]%in_seq)%in_map_iff)%in_flat_map.
      generalize (shifts k range) (each v k (in_cons _ _ _ item) range). lia. }
    assert (powers : base ^ Z.of_nat width <= (10 * bound) ^ Z.of_nat width).
    { apply Z.pow_le_mono_l. pose proof (largest_nonneg (digits 3 goal)). unfold base. lia. }
    assert (lengths : forall c v, size (digits c v) = Z.of_nat width).
    { intros c v. unfold size, digits. now rewrite map_length, seq_length. }
    split; [|intros v item]; rewrite weigh_digits.
    - generalize (pack_range _ _ goal_digits). rewrite lengths. lia.
    - generalize (pack_range _ _ (fun d => item_digits v d item)). rewrite lengths. lia.
  Qed.
End Encoding.

(** Lemma I.8: non-zero coefficients of sum zero that cancel both moments force one index. *)
Theorem two_moments a b c i j k : a <> 0 -> b <> 0 -> c <> 0 -> a + b + c = 0 ->
  a * i + b * j + c * k = 0 -> a * (i * i) + b * (j * j) + c * (k * k) = 0 -> i = j /\ j = k.
Proof.
  intros not_a not_b not_c balance first second.
  assert (square : a * b * ((i - j) * (i - j)) =
    (a + b + c) * (a * (i * i) + b * (j * j)) - c * (a * (i * i) + b * (j * j) + c * (k * k))
    + (a * i + b * j + c * k) * (c * k - a * i - b * j)) by ring.
  rewrite balance, first, second in square.
  assert (zero : a * b * ((i - j) * (i - j)) = 0) by lia. rewrite !Z.mul_eq_0 in zero.
  assert (i = j) as <- by lia. split; [reflexivity|].
  assert (rest : c * (k - i) = 0) by (replace a with (- b - c) in first by lia; lia). rewrite Z.mul_eq_0 in rest. lia.
Qed.
