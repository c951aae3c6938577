(** The symmetric stage's theorems, for any gadget that passes the tests. *)

From Coq Require Import List ZArith Bool Lia ZifyBool Permutation.
From SN3DM Require Import Statement Maps.Encoding Maps.Requests Maps.Symmetric Proofs.Lists Proofs.Sums.
From SN3DM Require Import Proofs.Requests Proofs.Encoding Proofs.Encoded Proofs.Gadget Proofs.Structure.
From SN3DM Require Import Proofs.Counting Proofs.Lift.
Import ListNotations.

Section Stage.
  Variable G : gadget.
  Hypothesis good : sound G.
  Notation w := (Z.of_nat (width G)).

  (** A test of all listed filler vectors speaks for every group of every solution. *)
  Lemma tested (test : list triple -> bool) I T g : n3dm I -> solves (symmetrise G I) T -> In g (seq 0 (length (A I))) ->
    forallb test (carried G (fillers G)) = true ->
    exists F, test F = true /\ size (held G T g) = size F /\ forall k, load k (held G T g) = load k F.
  Proof.
    intros source solution range all. destruct (held_listed G I T good source solution g range) as (F & listed & same).
    exists F. split; [now apply (proj1 (forallb_forall _ _) all)|]. rewrite !total_size.
    split; [|intros k]; now apply total_permutation.
  Qed.

  Lemma groups_size I : size (seq 0 (length (A I))) = n I.
  Proof. unfold n, size. now rewrite seq_length. Qed.

  (** Lemma II.23, with the constant 1 + 3 num / den. *)
  Theorem stability num den I T : has_rate G num den = true -> 0 <= num -> 0 < den ->
    n3dm I -> solves (symmetrise G I) T ->
    solves I (decode G I T) /\ den * defect I (decode G I T) <= (den + 3 * num) * defect (symmetrise G I) T.
  Proof.
    intros rate sign positive source solution. destruct (decoded G I T good source solution) as [feasible many].
    split; [assumption|]. pose proof (private_deficit G I T good source solution) as deficit.
    match type of deficit with total ?f ?l <= _ => set (unused := f) in *; set (groups := l) in * end.
    assert (local : total (fun g => den * cost G I T g) groups <= total (fun g => den * (w - 1) + num * unused g) groups).
    { apply total_le. intros g range. destruct (tested _ I T g source solution range rate) as (F & test & sizes & loads).
      assert (most : cost G I T g <= size F + freed 0 F + freed 1 F + freed 2 F).
      { generalize (cover_range G I T 0 g) (cover_range G I T 1 g) (cover_range G I T 2 g).
        unfold cost, freed. rewrite !loads. lia. }
      apply Z.leb_le in test. apply (Z.mul_le_mono_nonneg_l _ _ den) in most; [|lia].
      unfold unused. rewrite !loads, sizes. lia. }
    rewrite total_add, total_const, !total_scale in local. unfold groups in local at 2. rewrite groups_size in local.
    apply (Z.mul_le_mono_nonneg_l _ _ num) in deficit; [|assumption]. apply (Z.mul_le_mono_nonneg_l _ _ den) in many; [|lia].
    unfold defect in *. rewrite image_size in * by assumption. lia.
  Qed.

  (** In each group, all values but one are above the target. *)
  Definition one_live (I : numerical) : Prop := forall g j k, (j < k < 3)%nat -> (g < length (A I))%nat ->
    target I < value I j g \/ target I < value I k g.

  (** Theorem III.23: on one-live groups, the missing fillers pay for all overuse. *)
  Theorem affine I T : pays_one_port G = true -> n3dm I -> one_live I -> solves (symmetrise G I) T ->
    solves I (decode G I T) /\ size T - (w - 1) * n I <= size (decode G I T).
  Proof.
    intros pays source live solution. destruct (decoded G I T good source solution) as [feasible many].
    split; [assumption|]. enough (total (cost G I T) (seq 0 (length (A I))) <= (w - 1) * n I) by lia.
    rewrite <- groups_size, <- total_const. apply total_le. intros g range.
    destruct (tested _ I T g source solution range pays) as (F & test%Z.leb_le & sizes & loads).
    apply in_seq in range as [_ range]. generalize (live g 0 1)%nat (live g 0 2)%nat (live g 1 2)%nat.
    unfold cost, cover, freed in *. rewrite !loads, sizes.
    destruct (Z.ltb_spec (target I) (value I 0 g)), (Z.ltb_spec (target I) (value I 1 g)),
      (Z.ltb_spec (target I) (value I 2 g)); lia.
  Qed.

  Lemma defect_nonneg I S : solves I S -> 0 <= defect I S.
  Proof. intros small%solves_size. unfold defect. lia. Qed.

  (** Theorem I.4. Any rate will do. *)
  Theorem exact num den I : has_rate G num den = true -> 0 <= num -> 0 < den -> n3dm I ->
    perfect (symmetrise G I) <-> perfect I.
  Proof.
    intros rate sign positive source. split.
    - intros (T & solution & none). destruct (stability num den I T rate sign positive source solution) as [back few].
      exists (decode G I T). split; [assumption|]. rewrite none in few. apply defect_nonneg in back. nia.
    - intros (S & solution & none). destruct (lifted G I S good source solution) as [forward many].
      exists (lift G I S). split; [assumption|]. unfold defect in *. rewrite image_size by assumption. lia.
  Qed.

  (** The decoder gives up no more than the scaffold. *)
  Definition lossless (I : numerical) : Prop := forall T, solves (symmetrise G I) T ->
    solves I (decode G I T) /\ size T - (w - 1) * n I <= size (decode G I T).

  Theorem rate_lossless I : has_rate G 0 1 = true -> n3dm I -> lossless I.
  Proof.
    intros rate source T solution. destruct (stability 0 1 I T rate) as [feasible few]; try easy.
    split; [assumption|]. unfold defect in few. rewrite image_size in few by assumption. lia.
  Qed.

  Theorem lossless_optimum I k : n3dm I -> lossless I ->
    optimum (solves (symmetrise G I)) ((w - 1) * n I + k) <-> optimum (solves I) k.
  Proof.
    intros source back. pose proof (fun S => lifted G I S good source) as forward. split.
    - intros [(T & [feasible many]%back & reached) most].
      assert (best : forall S, solves I S -> size S <= k) by (intros S [small%most sizes]%forward; lia).
      split; [|assumption]. exists (decode G I T). split; [assumption|]. apply best in feasible. lia.
    - intros [(S & image%forward & <-) most]. split; [now exists (lift G I S)|].
      intros T [small%most many]%back. lia.
  Qed.

  (** No entry of the gadget is larger than this. *)
  Definition extent : Z :=
    1 + code_target G + source_scale G + largest (map (fun r =>
      Z.abs (code (entry G r)) + Z.abs (moment (entry G r)) + total (fun k => Z.abs (multiple G k r)) (seq 0 4))
      (seq 0 (width G))).

  Lemma scaled_small c x bound : 0 <= x <= bound -> - (Z.abs c * bound) <= c * x <= Z.abs c * bound.
  Proof. nia. Qed.

  Lemma coordinates_small I u : n3dm I -> numbers_at_most u I -> 1 <= extent * (u + n I ^ 2) /\
    forall v k, In v (goal G I :: items G I) -> (k < 4)%nat -> - (extent * (u + n I ^ 2)) <= v k <= extent * (u + n I ^ 2).
  Proof.
    intros source small. set (bound := u + n I ^ 2).
    assert (number : forall x, In x (numbers I) -> 0 <= x <= bound).
    { intros x member. generalize (small x member) (proj2 (proj2 (proj2 source)) x member). unfold bound. nia. }
    assert (top : 0 < target I <= u) by (split; [apply source|apply small]; apply in_eq).
    assert (one : 1 <= bound) by (unfold bound; nia).
    destruct (sound_sizes G good) as (codes & scale & _).
    assert (room : 1 + code_target G + source_scale G <= extent) by (apply Z.le_sub_le_add_l; rewrite Z.sub_diag; apply largest_nonneg).
    split.
    - nia.
    - intros v k [<-|(p & <- & [_ range]%in_seq)%in_map_iff] digit.
      + pose proof (number _ (in_eq _ _)) as most. clearbody bound. clear - codes scale room one most digit.
        destruct k as [|[|[|[|k]]]]; cbn [goal row nth]; nia.
      + apply (group_range G I good) in range. set (r := role_of G p). set (g := group_of G p) in *.
        assert (entries : Z.abs (code (entry G r)) + Z.abs (moment (entry G r))
                          + total (fun k => Z.abs (multiple G k r)) (seq 0 4) <= extent).
        { unfold extent. etransitivity; [apply largest_ge|apply Z.le_sub_le_add_r; rewrite Z.sub_diag; lia].
          apply in_map_iff. exists r. split; [reflexivity|]. apply in_seq. generalize (role_range G good p). unfold r. lia. }
        cbn [total seq fold_right] in entries. apply (Z.mul_le_mono_nonneg_r _ _ bound) in entries; [|lia].
        assert (square : 0 <= Z.of_nat (S g) <= bound /\ 0 <= Z.of_nat (S g) * Z.of_nat (S g) <= bound).
        { unfold bound, n, size. clear - range top. nia. }
        generalize (scaled_small (code (entry G r)) 1 bound (conj Z.le_0_1 one))
          (scaled_small (moment (entry G r)) _ _ (proj1 square)) (scaled_small (moment (entry G r)) _ _ (proj2 square))
          (scaled_small (multiple G 0 r) _ _ (number _ (in_eq _ _)))
          (scaled_small (multiple G 1 r) _ _ (number _ (value_number I source 0 g range)))
          (scaled_small (multiple G 2 r) _ _ (number _ (value_number I source 1 g range)))
          (scaled_small (multiple G 3 r) _ _ (number _ (value_number I source 2 g range))).
        unfold item. fold r g. unfold multiple in *. revert entries. clearbody bound. clear - digit.
        generalize (row (eta (entry G r))) as e. intros e.
        generalize (Z.abs (code (entry G r))) (Z.abs (moment (entry G r))) (Z.abs (e 0%nat)) (Z.abs (e 1%nat))
          (Z.abs (e 2%nat)) (Z.abs (e 3%nat)).
        destruct k as [|[|[|[|k]]]]; cbn [row nth]; intros; lia.
  Qed.

  Theorem unary I u : n3dm I -> numbers_at_most u I ->
    numbers_at_most ((10 * extent) ^ 4 * (u + n I ^ 2) ^ 4) (symmetrise G I).
  Proof.
    intros source small. rewrite <- Z.pow_mul_l, <- Z.mul_assoc. destruct (coordinates_small I u source small) as [one each].
    exact (encoded_small (item G I) _ _ 4 (goal_nonneg G I good source) _ one each).
  Qed.
End Stage.
