(** Lemmas II.13 and II.14: every edge becomes an actual or a dummy quadruple. *)

From Coq Require Import List ZArith Lia Bool Permutation.
From SN3DM Require Import Statement Maps.Encoding Maps.Requests Maps.Tables Maps.Gap.
From SN3DM Require Import Proofs.Lists Proofs.Sums Proofs.Equalise Proofs.Splitting.
Import ListNotations.

Lemma occurs_spec v l : occurs v l = true <-> In v l.
Proof.
  unfold occurs. rewrite existsb_exists. split; [now intros (u & member & ->%Nat.eqb_eq)|].
  exists v. now rewrite Nat.eqb_refl.
Qed.

Lemma vertex_items_size w ends : forall seen, size (vertex_items w seen ends) = size ends.
Proof. induction ends as [|v ends IH]; intros seen; [reflexivity|]. cbn [vertex_items]. now rewrite !size_cons, IH. Qed.

Lemma vertex_items_In w x ends : forall seen,
  In x (vertex_items w seen ends) -> exists actual v, x = w actual v /\ In v ends.
Proof.
  induction ends as [|v ends IH]; intros seen; [easy|].
  intros [<-|(actual & u & same & later)%IH]; eauto with datatypes.
Qed.

(** A class holds one actual item for each vertex, and a dummy for each further edge at it. *)
Lemma vertex_items_sorted w ends : forall seen fresh again, NoDup fresh -> Permutation (fresh ++ again) ends ->
  (forall v, In v ends -> In v fresh <-> ~ In v seen) ->
  Permutation (map (w true) fresh ++ map (w false) again) (vertex_items w seen ends).
Proof.
  induction ends as [|v ends IH]; intros seen fresh again distinct same news.
  - now apply Permutation_sym, Permutation_nil, app_eq_nil in same as [-> ->].
  - pose proof (news v (in_eq _ _)) as new. cbn [vertex_items]. destruct (occurs v seen) eqn:old; cbn [negb].
    + apply occurs_spec in old. destruct (in_split v again) as (before & after & ->).
      { pose proof (in_eq v ends) as member. rewrite <- same, in_app_iff in member. tauto. }
      rewrite <- !Permutation_middle in same. rewrite <- Permutation_middle. cbn [map]. rewrite <- Permutation_middle.
      apply perm_skip, IH; [assumption|now apply Permutation_cons_inv in same|].
      intros u later. rewrite news by now right. cbn. intuition congruence.
    + rewrite <- not_true_iff_false, occurs_spec in old. destruct (in_split v fresh) as (before & after & ->); [tauto|].
      rewrite <- Permutation_middle in same |- *. apply NoDup_remove in distinct as [distinct once].
      apply perm_skip, IH; [assumption|now apply Permutation_cons_inv in same|].
      intros u later. specialize (news u (or_intror later)). rewrite <- Permutation_middle in news.
      cbn in news |- *. intuition congruence.
Qed.

Lemma vertex_items_few w (p : Z -> bool) u ends :
  (forall actual v, In v ends -> p (w actual v) = true -> v = u) ->
  forall seen, total (fun x => ind (p x)) (vertex_items w seen ends) <= Z.of_nat (count_occ Nat.eq_dec ends u).
Proof.
  induction ends as [|v ends IH]; intros only seen; [easy|]. cbn [vertex_items count_occ]. rewrite total_cons.
  specialize (IH (fun a x later => only a x (or_intror later)) (v :: seen)).
  specialize (only (negb (occurs v seen)) v (in_eq _ _)). destruct (p _), (Nat.eq_dec v u); cbn [ind]; intuition lia.
Qed.

Lemma total_prod S T (f : S * T -> Z) l m : total f (list_prod l m) = total (fun x => total (fun y => f (x, y)) m) l.
Proof. induction l as [|x l IH]; [reflexivity|]. cbn [list_prod]. now rewrite total_app, total_cons, total_map, IH. Qed.

Lemma few_ends (ends : list nat) bound : (forall v, In v ends -> v < bound)%nat ->
  (forall v, count_occ Nat.eq_dec ends v <= 3)%nat -> size ends <= 3 * Z.of_nat bound.
Proof.
  intros range degrees.
  rewrite total_size, (total_ext _ _ (fun v => total (fun u => ind (v =? u)%nat * 1) (seq 0 bound))).
  - rewrite total_swap. transitivity (total (fun _ => 3) (seq 0 bound)).
    + apply total_le. intros u _. transitivity (Z.of_nat (count_occ Nat.eq_dec ends u)); [|generalize (degrees u); lia].
      clear. induction ends as [|v ends IH]; [easy|]. rewrite total_cons. cbn [count_occ].
      destruct (Nat.eq_dec v u), (Nat.eqb_spec v u); cbn [ind]; lia.
    + rewrite total_const. unfold size. now rewrite seq_length.
  - intros v small%range. now rewrite (total_point (fun _ => 1)).
Qed.

Lemma digit_zero base d rest : - base < d < base -> d + base * rest = 0 -> d = 0 /\ rest = 0.
Proof. intros small sum. assert (rest = 0) by nia. subst. lia. Qed.

Lemma digits_zero base a b c top : - base < a < base -> - base < b < base -> - base < c < base ->
  c + base * (b + base * (a + base * top)) = 0 -> a = 0 /\ b = 0 /\ c = 0 /\ top = 0.
Proof.
  intros small_a small_b small_c sum. apply digit_zero in sum as [-> sum]; [|assumption].
  apply digit_zero in sum as [-> sum]; [|assumption]. now apply digit_zero in sum.
Qed.

Definition equal_parts (H : hypergraph) : Prop := V H = U H /\ W H = U H.

Section Quadruples.
  Variable H : hypergraph.
  Hypotheses (graph : bounded H) (equal : equal_parts H).
  Notation J := (quadruples H).
  Notation weight := (vertex_weight H).
  Notation R := (radix H).
  Notation parts := [first; second; third].
  Notation items k part := (vertex_items (weight k) [] (map part (edges H))).

  Ltac table := cbv [vertex_weight edge_weight vertex_digit row nth four_places four_actual four_dummy four_edge_top
    four_target_top target4 quadruples legal4 edge_quadruple half_sum fst snd].

  Lemma radix_value : R = Z.of_nat (U H) + 1.
  Proof. reflexivity. Qed.

  Lemma end_range part e : In part parts -> In e (edges H) -> (part e < U H)%nat.
  Proof.
    destruct e as [[i j] k], equal as [same_v same_w]. intros named range%graph.
    destruct named as [<-|[<-|[<-|[]]]]; cbn; lia.
  Qed.

  Lemma ends_range part v : In part parts -> In v (map part (edges H)) -> (v < U H)%nat.
  Proof. intros named (e & <- & edge)%in_map_iff. now apply end_range. Qed.

  Lemma edge_range e : In e (edges H) -> (first e < U H /\ second e < U H /\ third e < U H)%nat.
  Proof. intros edge. repeat split; apply end_range; auto with datatypes. Qed.

  Lemma items_In k part x :
    In part parts -> In x (items k part) -> exists actual v, x = weight k actual v /\ (v < U H)%nat.
  Proof. intros named (actual & v & same & member)%vertex_items_In. eauto using ends_range. Qed.

  Lemma edge_legal actual e : legal4 J (edge_quadruple H actual e).
  Proof. destruct actual; table; ring. Qed.

  (** Lemma II.13. *)
  Lemma characterisation x y z i j k e : (i < U H)%nat -> (j < U H)%nat -> (k < U H)%nat -> In e (edges H) ->
    weight 0 x i + weight 1 y j + weight 2 z k + edge_weight H e = target4 J ->
    i = first e /\ j = second e /\ k = third e /\ y = x /\ z = x.
  Proof.
    intros small_i small_j small_k range%edge_range sum. pose proof radix_value as radix.
    destruct (digits_zero R (Z.of_nat i - Z.of_nat (first e)) (Z.of_nat j - Z.of_nat (second e))
      (Z.of_nat k - Z.of_nat (third e)) (2 * ind x - ind y - ind z)) as (at_i & at_j & at_k & top); [clear sum; lia..| |].
    - apply Zeq_minus in sum. rewrite <- sum. destruct x, y, z; cbn [ind]; table; ring.
    - clear sum. repeat split; try lia; destruct x, y, z; easy.
  Qed.

  Lemma target_quadruple a b c d :
    In a (A4 J) -> In b (B4 J) -> In c (C4 J) -> In d (D4 J) -> a + b + c + d = target4 J ->
    exists actual e, In e (edges H) /\ ((a, b), (c, d)) = edge_quadruple H actual e.
  Proof.
    intros (x & i & -> & small_i)%items_In (y & j & -> & small_j)%items_In (z & k & -> & small_k)%items_In
      (e & <- & edge)%in_map_iff; auto with datatypes.
    intros (-> & -> & -> & -> & ->)%characterisation; auto. now exists x, e.
  Qed.

  Lemma weight_injective k x y u v : (k < 3)%nat -> (u < U H)%nat -> (v < U H)%nat ->
    weight k x u = weight k y v -> x = y /\ u = v.
  Proof.
    intros place small_u small_v same%Zeq_minus. pose proof radix_value as radix.
    set (d := Z.of_nat u - Z.of_nat v). assert (small : - R < d < R /\ - R < 0 < R) by (clear same; lia).
    enough (zero : d = 0 /\ ind x = ind y) by (clear same; split; [now destruct x, y|lia]).
    destruct k as [|[|[|k]]]; [| | |clear same; lia].
    - destruct (digits_zero R d 0 0 (2 * (ind x - ind y))); try apply small; [|clear same; lia].
      etransitivity; [|exact same]. unfold d. destruct x, y; cbn [ind]; table; ring.
    - destruct (digits_zero R 0 d 0 (ind y - ind x)); try apply small; [|clear same; lia].
      etransitivity; [|exact same]. unfold d. destruct x, y; cbn [ind]; table; ring.
    - destruct (digits_zero R 0 0 d (ind y - ind x)); try apply small; [|clear same; lia].
      etransitivity; [|exact same]. unfold d. destruct x, y; cbn [ind]; table; ring.
  Qed.

  Lemma edge_weights_distinct : NoDup (D4 J).
  Proof.
    apply NoDup_map_on; [apply graph|]. intros e f (small_i & small_j & small_k)%edge_range edge same.
    destruct (characterisation true true true _ _ _ f small_i small_j small_k edge) as (at_i & at_j & at_k & _).
    - rewrite <- same, <- (edge_legal true e). cbv [edge_quadruple half_sum fst snd]. ring.
    - destruct e as [[i j] k], f as [[x y] z]. cbn in at_i, at_j, at_k. congruence.
  Qed.

  Theorem quadruples_sizes : size (A4 J) = size (edges H) /\ size (B4 J) = size (edges H) /\
    size (C4 J) = size (edges H) /\ size (D4 J) = size (edges H).
  Proof. cbn [quadruples A4 B4 C4 D4]. now rewrite !vertex_items_size, !size_map. Qed.

  Theorem few_edges : size (edges H) <= 3 * Z.of_nat (U H).
  Proof.
    rewrite <- (size_map _ _ first). apply few_ends; intros v; [apply ends_range|apply graph]; auto with datatypes.
  Qed.

  Theorem quadruples_numbers x : In x (target4 J :: A4 J ++ B4 J ++ C4 J ++ D4 J) -> 0 <= x <= target4 J.
  Proof.
    pose proof radix_value as radix.
    assert (digits : forall v, (v < U H)%nat -> 0 <= (Z.of_nat v + 1) * R ^ 2 <= R ^ 3 - R ^ 2 /\
      0 <= (Z.of_nat v + 1) * R ^ 1 <= R ^ 2 - R /\ 0 <= (Z.of_nat v + 1) * R ^ 0 <= R - 1).
    { intros v small. assert (range : 0 <= Z.of_nat v + 1 <= R - 1) by lia. revert range. clear.
      generalize (Z.of_nat v + 1). intros d range. assert (0 <= d * R <= (R - 1) * R) by nia.
      assert (0 <= d * R * R <= (R - 1) * R * R) by (split; [|apply Z.mul_le_mono_nonneg_r]; nia). lia. }
    intros [<-|item]; [assert (0 <= R ^ 3) by (apply Z.pow_nonneg; lia); table; lia|]. rewrite !in_app_iff in item.
    destruct item as [item|[item|[item|(e & <- & (at_i%digits & at_j%digits & at_k%digits)%edge_range)%in_map_iff]]];
      [apply items_In in item as ([|] & v & -> & range%digits); auto with datatypes..|]; clear digits radix; table; lia.
  Qed.

  (** At most three C-items complete a D-item. *)
  Theorem few_pairs : size (admissible J) <= 3 * size (edges H).
  Proof.
    pose proof (admissible_In J) as spec. unfold admissible in *. set (p := fun h : Z * Z => _) in spec |- *.
    rewrite total_size, total_filter, total_prod, total_swap, <- total_const. cbn [D4 quadruples]. rewrite total_map.
    apply total_le. intros e edge.
    rewrite (total_ext _ _ (fun c => ind (p (c, edge_weight H e) && existsb (Z.eqb c) (C4 J)))).
    2: { intros c item. replace (existsb _ _) with true; [rewrite andb_true_r; lia|].
         symmetry. apply existsb_exists. exists c. now rewrite Z.eqb_refl. }
    transitivity (Z.of_nat (count_occ Nat.eq_dec (map third (edges H)) (third e))).
    - apply vertex_items_few. intros z k small_k%ends_range; [|auto with datatypes].
      intros [admitted (c & item & <-%Z.eqb_eq)%existsb_exists]%andb_true_iff.
      destruct (proj1 (spec (weight 2 z k) (edge_weight H e))) as (_ & _ & a & b & in_a & in_b & sum).
      { apply filter_In. split; [|assumption]. apply in_prod; [assumption|now apply in_map]. }
      apply items_In in in_a as (x & i & -> & small_i), in_b as (y & j & -> & small_j); auto with datatypes.
      now apply characterisation in sum.
    - apply (inj_le _ 3), graph. auto with datatypes.
  Qed.

  Lemma none_isolated_spec :
    none_isolated H = true <-> forall part, In part parts -> incl (seq 0 (U H)) (map part (edges H)).
  Proof.
    unfold none_isolated. destruct equal as [-> ->]. rewrite !andb_true_iff, !forallb_forall. split.
    - intros [[firsts seconds] thirds] part [<-|[<-|[<-|[]]]] v member; apply occurs_spec; auto.
    - intros each. repeat split; intros v member; apply occurs_spec, each; auto with datatypes.
  Qed.

  Lemma items_sorted k part : none_isolated H = true -> In part parts -> exists again, incl again (seq 0 (U H)) /\
    Permutation (map (weight k true) (seq 0 (U H)) ++ map (weight k false) again) (items k part).
  Proof.
    intros met named. rewrite none_isolated_spec in met.
    destruct (NoDup_incl_split _ _ _ (seq_NoDup _ _) (met part named)) as (again & same).
    assert (range : incl (map part (edges H)) (seq 0 (U H))) by
      (intros v small%ends_range; [apply in_seq; lia|assumption]).
    exists again. split.
    - intros v member. apply range. rewrite <- same. auto with datatypes.
    - apply vertex_items_sorted; [apply seq_NoDup|assumption|]. intros v member%range. cbn. tauto.
  Qed.

  Lemma actual_In k part v :
    none_isolated H = true -> In part parts -> (v < U H)%nat -> In (weight k true v) (items k part).
  Proof.
    intros met named small. destruct (items_sorted k part met named) as (again & _ & <-).
    apply in_or_app. left. apply in_map, in_seq. lia.
  Qed.

  Lemma actuals_distinct k : (k < 3)%nat -> NoDup (map (weight k true) (seq 0 (U H))).
  Proof.
    intros place. apply NoDup_map_on; [apply seq_NoDup|]. intros u v [_ small_u]%in_seq [_ small_v]%in_seq same.
    now apply weight_injective in same.
  Qed.

  Lemma actual_once k part v : none_isolated H = true -> (k < 3)%nat -> In part parts -> (v < U H)%nat ->
    (count (items k part) (weight k true v) <= 1)%nat.
  Proof.
    intros met place named small. destruct (items_sorted k part met named) as (again & range & same).
    rewrite <- (count_permutation _ _ _ same), count_app. unfold count.
    rewrite (proj1 (count_occ_not_In _ (map _ again) _)), Nat.add_0_r; [now apply NoDup_count_occ, actuals_distinct|].
    intros (u & clash & [_ small_u]%range%in_seq)%in_map_iff. now apply weight_injective in clash.
  Qed.

  Theorem enough_pairs : none_isolated H = true -> size (D4 J) <= size (admissible J).
  Proof.
    intros met. rewrite <- (size_map _ _ snd (admissible J)).
    apply inj_le, NoDup_incl_length; [apply edge_weights_distinct|].
    intros d (e & <- & edge)%in_map_iff. apply (in_map snd _ (weight 2 true (third e), edge_weight H e)), admissible_In.
    destruct (edge_range e edge) as (small_i & small_j & small_k).
    split; [apply actual_In; auto with datatypes|]. split; [now apply in_map|].
    exists (weight 0 true (first e)), (weight 1 true (second e)). do 2 (split; [apply actual_In; auto with datatypes|]).
    table. ring.
  Qed.

  (** Lemma II.14(a). *)
  Theorem quadruples_complete M : matches H M -> size M = Z.of_nat (U H) -> none_isolated H = true /\ perfect4 J.
  Proof.
    intros [apart inside] full.
    assert (distinct : forall part, In part parts -> NoDup (map part M)) by
      (intros part [<-|[<-|[<-|[]]]]; apply apart).
    assert (cover : forall part, In part parts -> incl (seq 0 (U H)) (map part M)).
    { intros part named. apply NoDup_length_incl; [auto|rewrite seq_length, map_length; unfold size in full; lia|].
      intros v (e & <- & edge%inside)%in_map_iff. apply in_seq. generalize (end_range part e named edge). lia. }
    split; [apply none_isolated_spec; intros part named; eapply incl_tran; [now apply cover; eauto|now apply incl_map]|].
    destruct (NoDup_incl_split _ M (edges H)) as (others & same); [apply (NoDup_map_inv first), apart|assumption|].
    assert (whole : forall k part, In part parts ->
      Permutation (map (fun e => weight k true (part e)) M ++ map (fun e => weight k false (part e)) others) (items k part)).
    { intros k part named. rewrite <- !(map_map part). apply vertex_items_sorted; [auto|now rewrite <- map_app, same|].
      intros v small%ends_range; [|assumption]. split; [auto|]. intros _. apply cover, in_seq; [assumption|lia]. }
    exists (map (edge_quadruple H true) M ++ map (edge_quadruple H false) others). split.
    - apply Forall_app. split; apply Forall_map, Forall_forall; intros e _; apply edge_legal.
    - unfold columns. rewrite !map_app, !map_map. cbn [edge_quadruple fst snd quadruples A4 B4 C4 D4].
      repeat split; [apply whole; auto with datatypes..|]. now rewrite <- same, map_app.
  Qed.

  Lemma quadruples_back_In Q e : In e (quadruples_back H Q) <-> In e (edges H) /\ In (edge_quadruple H true e) Q.
  Proof.
    unfold quadruples_back. rewrite filter_In, existsb_exists. apply and_iff_compat_l.
    destruct (edge_quadruple H true e) as [[a b] [c d]]. unfold same_half. split.
    - intros ([[w x] [y z]] & member & same). cbn in same. rewrite !andb_true_iff, !Z.eqb_eq in same.
      now destruct same as [[-> ->] [-> ->]].
    - intros member. exists ((a, b), (c, d)). now rewrite !Z.eqb_refl.
  Qed.

  (** Two chosen edges at one vertex would both need its actual item. *)
  Lemma back_distinct Q k part (column : quadruple -> Z) : none_isolated H = true -> (k < 3)%nat -> In part parts ->
    (forall e, column (edge_quadruple H true e) = weight k true (part e)) -> within (map column Q) (items k part) ->
    NoDup (map part (quadruples_back H Q)).
  Proof.
    intros met place named reads supply. set (M := quadruples_back H Q).
    assert (used : within (map column (map (edge_quadruple H true) M)) (map column Q)).
    { apply within_map; [|now intros x (e & <- & member%quadruples_back_In)%in_map_iff].
      apply NoDup_map_on; [apply NoDup_filter, graph|].
      intros e f [in_e _]%quadruples_back_In [in_f _]%quadruples_back_In same.
      apply (NoDup_map_injective _ _ _ _ _ _ edge_weights_distinct in_e in_f), (f_equal (fun x => snd (snd x)) same). }
    rewrite map_map, (map_ext _ _ reads) in used. apply (NoDup_map_inv (weight k true)). rewrite map_map.
    apply (NoDup_count_occ' Z.eq_dec). intros x member. pose proof (proj1 (count_occ_In Z.eq_dec _ _) member) as some.
    apply in_map_iff in member as (e & <- & [edge _]%quadruples_back_In).
    generalize (actual_once k part _ met place named (end_range part e named edge)).
    generalize (used (weight k true (part e))) (supply (weight k true (part e))). unfold count. lia.
  Qed.

  (** Lemma II.14(b). *)
  Theorem quadruples_sound Q : none_isolated H = true -> fits4 J Q ->
    matches H (quadruples_back H Q) /\ Z.of_nat (U H) - size (quadruples_back H Q) <= size (A4 J) - size Q.
  Proof.
    intros met (legals & in_a & in_b & in_c & in_d). rewrite map_map in in_a, in_b, in_c, in_d. split.
    - split; [|now intros e member%quadruples_back_In]. repeat split.
      + apply back_distinct with (5 := in_a); auto with datatypes.
      + apply back_distinct with (5 := in_b); auto with datatypes.
      + apply back_distinct with (5 := in_c); auto with datatypes.
    - destruct (within_split _ _ in_a) as (unused & same).
      enough (all : size (map (weight 0 true) (seq 0 (U H))) <=
                    size (map (fun e => weight 0 true (first e)) (quadruples_back H Q) ++ unused)).
      { apply size_permutation in same. rewrite size_app, !size_map in all. rewrite size_app, size_map in same.
      unfold size at 1 in all.
        rewrite seq_length in all. unfold quadruple in *. lia. }
      apply inj_le, NoDup_incl_length; [apply actuals_distinct; lia|]. intros a (v & <- & [_ small]%in_seq)%in_map_iff.
      assert (item : In (weight 0 true v) (A4 J)) by (apply actual_In; auto with datatypes).
      rewrite <- same in item. rewrite in_app_iff in *.
      destruct item as [(x & reads & member)%in_map_iff|]; [left|now right].
      destruct (target_quadruple (fst (fst x)) (snd (fst x)) (fst (snd x)) (snd (snd x))) as (actual & e & edge & shape).
      1: apply (within_In _ _ _ in_a), in_map_iff; now exists x.
      1: apply (within_In _ _ _ in_b), in_map_iff; now exists x.
      1: apply (within_In _ _ _ in_c), in_map_iff; now exists x.
      1: apply (within_In _ _ _ in_d), in_map_iff; now exists x.
      { rewrite Forall_forall in legals. rewrite <- (legals x member). unfold half_sum. ring. }
      rewrite <- !surjective_pairing in shape. subst x.
      apply weight_injective in reads as [-> <-]; [|lia|now apply edge_range|assumption].
      apply in_map_iff. exists e. now rewrite quadruples_back_In.
  Qed.
End Quadruples.
