(** Lemmas II.15 and II.16: splitting quadruples into triples keeps a perfect solution and does not hide a defect. *)

From Coq Require Import List ZArith Lia Bool Permutation MSetPositive.
From SN3DM Require Import Statement Maps.Encoding Maps.Requests Maps.Tables Maps.Gap Proofs.Lists Proofs.Requests.
Import ListNotations.

(** Solutions of N4DM, as lists of quadruples of values. *)
Definition legal4 (J : numerical4) (x : quadruple) : Prop := half_sum (fst x) + half_sum (snd x) = target4 J.
Definition columns (related : list Z -> list Z -> Prop) (J : numerical4) (Q : list quadruple) : Prop :=
  related (map fst (map fst Q)) (A4 J) /\ related (map snd (map fst Q)) (B4 J) /\
  related (map fst (map snd Q)) (C4 J) /\ related (map snd (map snd Q)) (D4 J).
Definition fits4 J Q : Prop := Forall (legal4 J) Q /\ columns within J Q.
Definition perfect4 J : Prop := exists Q, Forall (legal4 J) Q /\ columns (@Permutation Z) J Q.

Lemma count_app l m x : count (l ++ m) x = (count l x + count m x)%nat.
Proof. apply count_occ_app. Qed.

Lemma count_permutation l m x : Permutation l m -> count l x = count m x.
Proof. intros same. now apply Permutation_count_occ. Qed.

Lemma within_split l : forall m, within l m -> exists rest, Permutation (l ++ rest) m.
Proof.
  induction l as [|x l IH]; intros m inside; [now exists m|]. destruct (in_split x m) as (before & after & ->).
  { apply (count_occ_In Z.eq_dec). generalize (inside x). unfold count. rewrite count_occ_cons_eq by reflexivity. lia. }
  destruct (IH (before ++ after)) as (rest & same); [|exists rest; now apply Permutation_cons_app].
  intros y. generalize (inside y). change (x :: ?t) with ([x] ++ t). rewrite !count_app. lia.
Qed.

Lemma size_permutation T (l m : list T) : Permutation l m -> size l = size m.
Proof. intros same. unfold size. now rewrite same. Qed.

Lemma within_In l m x : within l m -> In x l -> In x m.
Proof. intros inside. rewrite !(count_occ_In Z.eq_dec). generalize (inside x). unfold count. lia. Qed.

Lemma partition_spec T (p : T -> bool) l : Permutation (fst (partition p l) ++ snd (partition p l)) l /\
  fst (partition p l) = filter p l.
Proof.
  induction l as [|x l IH]; [easy|]. cbn. destruct (partition p l) as [yes no], IH as [same <-], (p x); cbn in *.
  - auto.
  - now rewrite <- Permutation_middle, same.
Qed.

Lemma sums_mem s l :
  PositiveSet.mem (sum_key s) (fold_right (fun g => PositiveSet.add (sum_key (half_sum g))) PositiveSet.empty l) = true
  <-> In s (map half_sum l).
Proof.
  rewrite PositiveSet.mem_spec. induction l as [|g l IH]; [now split; [apply PositiveSet.empty_spec|]|].
  cbn [fold_right map In]. rewrite PositiveSet.add_spec, IH. apply or_iff_compat_r.
  split; [|now intros ->]. destruct s, (half_sum g); cbn; congruence.
Qed.

Section Splitting.
  Variable J : numerical4.
  Notation weight := (split_weight J).
  Notation T := (target4 J).
  Notation sums := (map half_sum (admissible J)).

  Lemma admissible_In c d : In (c, d) (admissible J) <->
    In c (C4 J) /\ In d (D4 J) /\ exists a b, In a (A4 J) /\ In b (B4 J) /\ a + b + c + d = T.
  Proof.
    unfold admissible. rewrite filter_In, in_prod_iff, sums_mem, and_assoc. do 2 apply and_iff_compat_l. split.
    - intros ([a b] & sum & [in_a in_b]%in_prod_iff)%in_map_iff. exists a, b.
      unfold half_sum in sum. cbn in sum. repeat split; auto. lia.
    - intros (a & b & in_a & in_b & sum). apply in_map_iff. exists (a, b). split; [|now apply in_prod].
      unfold half_sum. cbn. lia.
  Qed.

  (** Table II.2, evaluated. *)
  Ltac table := cbv [split_weight row nth split_A split_L split_B split_C split_F split_D split_R split_scale split_target
    half_sum legal target splitting asks fst snd] in *.

  Lemma splitting_n : n (splitting J) = size (A4 J) + size (admissible J).
  Proof. unfold n. cbn [A splitting]. now rewrite size_app, !size_map. Qed.

  Theorem splitting_numbers : (forall x, In x (T :: A4 J ++ B4 J ++ C4 J ++ D4 J) -> 0 <= x <= T) ->
    forall x, In x (numbers (splitting J)) -> 0 < x <= split_target + split_scale * T.
  Proof.
    intros range. assert (pairs : forall s, In s sums -> 0 <= s <= T).
    { intros s ([c d] & <- & (in_c & in_d & a & b & in_a & in_b & sum)%admissible_In)%in_map_iff.
      assert (0 <= a <= T /\ 0 <= b <= T /\ 0 <= c <= T /\ 0 <= d <= T) by
        (repeat split; apply range; right; rewrite !in_app_iff; auto).
      table. lia. }
    pose proof (range _ (in_eq _ _)) as top. intros x [<-|item]; [table; lia|]. cbn [A B C splitting] in item.
    repeat (apply in_app_or in item; destruct item as [item|item]); apply in_map_iff in item as (y & <- & member);
      assert (0 <= y <= T) by first [apply repeat_spec in member; lia|now apply pairs
                                    |apply range; right; rewrite !in_app_iff; auto];
      table; lia.
  Qed.

  Theorem splitting_sizes : size (A4 J) = size (D4 J) -> size (B4 J) = size (D4 J) -> size (C4 J) = size (D4 J) ->
    size (D4 J) <= size (admissible J) ->
    size (B (splitting J)) = n (splitting J) /\ size (C (splitting J)) = n (splitting J).
  Proof.
    rewrite splitting_n. cbn [B C splitting]. rewrite !size_app, !size_map. unfold size.
    rewrite repeat_length, map_length. lia.
  Qed.

  (** The three patterns (A, B, R), (L, C, D) and (L, F, R). *)
  Definition lacks (g : Z * Z) : Z := T - half_sum g.
  Definition left_triple (g : Z * Z) : request :=
    (weight split_A (fst g), weight split_B (snd g), weight split_R (lacks g)).
  Definition right_triple (h : Z * Z) : request :=
    (weight split_L (half_sum h), weight split_C (fst h), weight split_D (snd h)).
  Definition filler_triple (s : Z) : request := (weight split_L s, weight split_F 0, weight split_R s).
  Definition patterns lefts rights spare := map left_triple lefts ++ map right_triple rights ++ map filler_triple spare.

  Lemma patterns_columns lefts rights spare : let R := patterns lefts rights spare in
    map (asks 0) R = map (weight split_A) (map fst lefts) ++ map (weight split_L) (map half_sum rights ++ spare) /\
    map (asks 1) R = map (weight split_B) (map snd lefts) ++ map (weight split_C) (map fst rights) ++
      map (weight split_F) (repeat 0 (length spare)) /\
    Permutation (map (asks 2) R) (map (weight split_D) (map snd rights) ++ map (weight split_R) (map lacks lefts ++ spare)).
  Proof.
    unfold patterns. cbv zeta. rewrite !map_app, !map_map. repeat split.
    - do 2 f_equal. induction spare as [|s spare IH]; [reflexivity|]. cbn [map length repeat]. now rewrite IH.
    - apply Permutation_app_swap_app.
  Qed.

  (** Lemma II.16(a). *)
  Theorem splitting_complete : NoDup (D4 J) -> perfect4 J -> perfect (splitting J).
  Proof.
    intros distinct (Q & legals & all_a & all_b & all_c & all_d). rewrite Forall_forall in legals.
    destruct (NoDup_incl_split _ (map snd Q) (admissible J)) as (unused & pairs).
    { apply (NoDup_map_inv snd). now rewrite all_d. }
    { intros h ([[a b] [c d]] & <- & member)%in_map_iff. apply admissible_In.
      pose proof (in_map fst _ _ member) as in_left. pose proof (in_map snd _ _ member) as in_right.
      rewrite <- all_c, <- all_d. split; [|split].
      - exact (in_map fst _ _ in_right).
      - exact (in_map snd _ _ in_right).
      - exists a, b. rewrite <- all_a, <- all_b. repeat split.
        + exact (in_map fst _ _ in_left).
        + exact (in_map snd _ _ in_left).
        + apply legals in member. unfold legal4 in member. table. lia. }
    set (R := patterns (map fst Q) (map snd Q) (map half_sum unused)).
    destruct (patterns_columns (map fst Q) (map snd Q) (map half_sum unused)) as (xs & ys & zs). fold R in xs, ys, zs.
    assert (same : map lacks (map fst Q) = map half_sum (map snd Q)).
    { rewrite !map_map. apply map_ext_in. intros x sum%legals. unfold legal4, lacks in *. lia. }
    rewrite same in zs. rewrite <- (map_app half_sum) in xs, zs.
    assert (whole : forall k, Permutation (map (asks k) R) (class (splitting J) k)).
    { intros [|[|k]]; cbn [class A B C splitting].
      - now rewrite xs, all_a, pairs.
      - rewrite ys, all_b, all_c, <- (Permutation_length all_d), !map_length, <- (Permutation_length pairs).
        now rewrite app_length, map_length, Nat.add_comm, Nat.add_sub.
      - change (asks (S (S k))) with (asks 2). now rewrite zs, all_d, pairs. }
    exists (place (splitting J) R). split.
    - apply place_solves. split; [|intros k x; now rewrite (count_permutation _ _ x (whole k))].
      unfold R, patterns. rewrite !Forall_app. repeat split; apply Forall_map, Forall_forall; intros x _;
        unfold left_triple, right_triple, filler_triple, lacks; table; lia.
    - unfold defect, n. rewrite place_size, <- (size_permutation _ _ _ (whole 0%nat) : _ = size (A _)), size_map. lia.
  Qed.

  (** Lemma II.15. *)
  Lemma allowed_triples r : legal (splitting J) r -> (forall k, In (asks k r) (class (splitting J) k)) ->
    (exists g, r = left_triple g) \/ (exists h, r = right_triple h) \/ exists s, r = filler_triple s.
  Proof.
    destruct r as [[x y] z]. intros sum items. generalize (items 0%nat) (items 1%nat) (items 2%nat). clear items.
    cbn [asks class A B C splitting]. rewrite !in_app_iff. unfold left_triple, right_triple, filler_triple, lacks.
    intros [in_x|in_x] [in_y|[in_y|in_y]] [in_z|in_z]; apply in_map_iff in in_x as (a & <- & _), in_y as (b & <- & _),
      in_z as (c & <- & _); try (exfalso; table; lia).
    - left. exists (a, b). apply f_equal2; [reflexivity|]. table. lia.
    - right. left. exists (b, c). repeat apply (f_equal2 pair); table; lia.
    - right. right. exists a. repeat apply (f_equal2 pair); table; lia.
  Qed.

  Lemma weight_code kind x : 0 <= row kind 0%nat < split_scale -> weight kind x mod split_scale = row kind 0%nat.
  Proof. intros small. symmetry. eapply Z.mod_unique_pos; [assumption|]. apply Z.add_comm. Qed.

  Lemma weight_value kind x : In kind [split_A; split_B; split_C; split_D] -> weight kind x / split_scale = x.
  Proof.
    intros named. symmetry.
    apply Z.div_unique_pos with (row kind 0%nat); destruct named as [<-|[<-|[<-|[<-|[]]]]]; table; lia.
  Qed.

  Lemma halves_cons kind k r R : halves kind k (r :: R) = if asks k r mod split_scale =? row kind 0%nat
    then (asks k r / split_scale, asks (S k) r / split_scale) :: halves kind k R else halves kind k R.
  Proof. unfold halves. cbn [filter]. now destruct (_ =? _). Qed.

  Lemma sort_triples R : Forall (legal (splitting J)) R -> (forall k, incl (map (asks k) R) (class (splitting J) k)) ->
    exists spare, Permutation R (patterns (halves split_A 0 R) (halves split_C 1 R) spare).
  Proof.
    induction 1 as [|r R sum _ IH]; intros items; [now exists []|].
    destruct IH as (spare & same); [intros k x later; apply items; now right|]. rewrite !halves_cons.
    destruct (allowed_triples r sum (fun k => items k _ (in_eq _ _))) as [([a b] & ->)|[([c d] & ->)|(s & ->)]];
      cbn [asks left_triple right_triple filler_triple fst snd]; rewrite !weight_code by (table; lia);
      repeat match goal with |- context [?x =? ?y] => let b := eval cbv in (x =? y) in change (x =? y) with b end;
        cbv iota.
    - exists spare. rewrite !weight_value by auto with datatypes. now apply perm_skip.
    - exists spare. rewrite !weight_value by auto with datatypes. now apply Permutation_cons_app.
    - exists (s :: spare). unfold patterns in *. rewrite app_assoc in *. now apply Permutation_cons_app.
  Qed.

  (** What [join] leaves over has no left and right half of one pair sum. *)
  Lemma join_spec lefts : forall rights, let Q := join J lefts rights in Forall (legal4 J) Q /\ exists gs hs,
    Permutation (map fst Q ++ gs) lefts /\ Permutation (map snd Q ++ hs) rights /\
    forall g h, In g gs -> In h hs -> lacks g <> half_sum h.
  Proof.
    induction lefts as [|g more IH]; intros rights; cbn [join]; [split; [constructor|now exists [], rights]|].
    destruct (partition_spec _ (fun h => half_sum g + half_sum h =? T) rights) as [parts fitting].
    destruct (partition _ rights) as [[|h equal] other]; cbn [fst snd] in parts, fitting.
    - destruct (IH rights) as (legals & gs & hs & all_g & all_h & apart). split; [assumption|]. exists (g :: gs), hs.
      repeat split; [now rewrite <- Permutation_middle, all_g|assumption|]. intros x h [<-|later] free; [|auto].
      intros sum. apply (@in_nil _ h). rewrite fitting, filter_In, <- all_h, Z.eqb_eq. unfold lacks in sum.
      split; [auto with datatypes|lia].
    - destruct (IH (equal ++ other)) as (legals & gs & hs & all_g & all_h & apart). split.
      + constructor; [|assumption]. pose proof (in_eq h equal) as chosen.
        now rewrite fitting, filter_In, Z.eqb_eq in chosen.
      + exists gs, hs. cbn. repeat split; [auto| |assumption]. now rewrite all_h.
  Qed.

  Lemma count_same kind l x :
    row kind 1%nat = 1 \/ row kind 1%nat = -1 -> count (map (weight kind) l) (weight kind x) = count l x.
  Proof.
    intros unit. symmetry. apply count_occ_map. intros y z. unfold split_weight, split_scale.
    destruct unit as [-> | ->]; lia.
  Qed.

  Lemma count_other kind other l x :
    (forall y, weight other y <> weight kind x) -> count (map (weight other) l) (weight kind x) = O.
  Proof. intros apart. apply count_occ_not_In. now intros (y & same%apart & _)%in_map_iff. Qed.

  Lemma patterns_supply lefts rights spare : supplied (splitting J) (patterns lefts rights spare) ->
    within (map fst lefts) (A4 J) /\ within (map snd lefts) (B4 J) /\
    within (map fst rights) (C4 J) /\ within (map snd rights) (D4 J) /\
    within (map half_sum rights ++ spare) sums /\ within (map lacks lefts ++ spare) sums.
  Proof.
    intros supply. destruct (patterns_columns lefts rights spare) as (xs & ys & zs).
    repeat split; intros x;
      [generalize (supply 0%nat (weight split_A x))|generalize (supply 1%nat (weight split_B x))
      |generalize (supply 1%nat (weight split_C x))|generalize (supply 2%nat (weight split_D x))
      |generalize (supply 0%nat (weight split_L x))|generalize (supply 2%nat (weight split_R x))];
      rewrite ?xs, ?ys, ?(count_permutation _ _ _ zs); clear; cbn [class A B C splitting];
      rewrite !(count_app (map (weight _) _)), !count_same, !count_other by (first [now auto|intros y; table; lia]);
        lia.
  Qed.

  (** Lemma II.16(b). *)
  Theorem splitting_sound R : fits (splitting J) R ->
    fits4 J (splitting_back J R) /\ size (A4 J) - size (splitting_back J R) <= n (splitting J) - size R.
  Proof.
    intros [legals supply].
    destruct (sort_triples R legals) as (spare & sorted); [intros k x; apply within_In, supply|].
    unfold splitting_back. set (lefts := halves split_A 0 R) in *. set (rights := halves split_C 1 R) in *.
    destruct (patterns_supply lefts rights spare) as (in_a & in_b & in_c & in_d & in_l & in_r).
    { intros k x. rewrite <- (count_permutation _ _ x (Permutation_map (asks k) sorted)). apply supply. }
    destruct (join_spec lefts rights) as (sums4 & gs & hs & all_g & all_h & apart). set (Q := join J lefts rights) in *.
    assert (of_g : forall f x, count (map f lefts) x = (count (map f (map fst Q)) x + count (map f gs) x)%nat).
    { intros f x. rewrite <- count_app, <- map_app. apply count_permutation. now rewrite all_g. }
    assert (of_h : forall f x, count (map f rights) x = (count (map f (map snd Q)) x + count (map f hs) x)%nat).
    { intros f x. rewrite <- count_app, <- map_app. apply count_permutation. now rewrite all_h. }
    split; [split; [assumption|]|].
    - repeat split; intros x; [generalize (in_a x)|generalize (in_b x)|generalize (in_c x)|generalize (in_d x)];
        rewrite ?of_g, ?of_h; apply Nat.le_trans, Nat.le_add_r.
    - assert (same : map lacks (map fst Q) = map half_sum (map snd Q)).
      { rewrite !map_map. apply map_ext_Forall. revert sums4. apply Forall_impl. unfold legal4, lacks. lia. }
      destruct (within_split (map half_sum (map snd Q) ++ map lacks gs ++ map half_sum hs ++ spare) sums) as (rest & all).
      { intros s. generalize (in_l s) (in_r s). rewrite !count_app, of_g, of_h, same.
        enough (count (map lacks gs) s = O \/ count (map half_sum hs) s = O) by lia. unfold count.
        rewrite <- !count_occ_not_In.
        destruct (in_dec Z.eq_dec s (map lacks gs)) as [(g & <- & in_g)%in_map_iff|]; [|auto].
        right. intros (h & sum & in_h)%in_map_iff. now apply (apart g h). }
      apply size_permutation in all, all_g, all_h, sorted. unfold patterns in sorted. rewrite splitting_n.
      repeat rewrite ?size_app, ?size_map in *. pose proof (size_nonneg _ rest). unfold quadruple in *. lia.
  Qed.
End Splitting.
