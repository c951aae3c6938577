(** Lemma II.12: the three rotated copies have equal parts, and the best copy holds a third of a matching. *)

From Coq Require Import List ZArith Lia Bool.
From SN3DM Require Import Statement Maps.Gap Proofs.Lists.
Import ListNotations.

Definition in_parts (H : hypergraph) (E : list triple) : Prop :=
  forall i j k, In (i, j, k) E -> (i < U H /\ j < V H /\ k < W H)%nat.
Definition degrees_at_most (d : nat) (E : list triple) : Prop :=
  forall part v, In part [first; second; third] -> (count_occ Nat.eq_dec (map part E) v <= d)%nat.

Lemma disjoint_degrees M : disjoint M <-> degrees_at_most 1 M.
Proof.
  unfold disjoint. rewrite !(NoDup_count_occ Nat.eq_dec). split.
  - intros (firsts & seconds & thirds) part v [<-|[<-|[<-|[]]]]; auto.
  - intros each. repeat split; intros v; apply each; cbn; auto.
Qed.

Lemma same_edge_spec e f : same_edge e f = true <-> e = f.
Proof.
  destruct e as [[i j] k], f as [[x y] z]. unfold same_edge. cbn. rewrite !andb_true_iff, !Nat.eqb_eq.
  split; [now intros [[-> ->] ->]|now intros [= -> -> ->]].
Qed.

Lemma NoDup_map_on S T (f : S -> T) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l fresh _ IH]; intros injective; constructor; [|auto with datatypes].
  intros (y & same & member)%in_map_iff. apply injective in same; auto with datatypes. congruence.
Qed.

Lemma NoDup_map_injective S T (f : S -> T) l x y : NoDup (map f l) -> In x l -> In y l -> f x = f y -> x = y.
Proof.
  induction l as [|z l IH]; [easy|]. intros [fresh distinct]%NoDup_cons_iff [->|in_x] [->|in_y] same; auto.
  - destruct fresh. rewrite same. now apply in_map.
  - destruct fresh. rewrite <- same. now apply in_map.
Qed.

(** Each part of the copies is made of three blocks, one for each part of the source. *)
Lemma blocks_degree T (f g h f' g' h' : T -> nat) a b d E :
  (forall e, In e E -> f' e = f e /\ g' e = a + g e /\ h' e = a + b + h e /\ f e < a /\ g e < b)%nat ->
  (forall p v, In p [f; g; h] -> count_occ Nat.eq_dec (map p E) v <= d)%nat ->
  forall v, (count_occ Nat.eq_dec (map f' E ++ map g' E ++ map h' E) v <= d)%nat.
Proof.
  intros each degrees v. set (p := if (v <? a)%nat then f else if (v <? a + b)%nat then g else h).
  set (u := (if v <? a then v else if v <? a + b then v - a else v - a - b)%nat).
  transitivity (count_occ Nat.eq_dec (map p E) u).
  - rewrite !count_occ_app. clear degrees. induction E as [|e E IH]; [reflexivity|].
    specialize (IH (fun x later => each x (in_cons _ _ _ later))). specialize (each e (in_eq _ _)).
    assert (same : (f' e = v \/ g' e = v \/ h' e = v) -> p e = u).
    { unfold p, u. destruct (Nat.ltb_spec v a), (Nat.ltb_spec v (a + b)); lia. }
    cbn [map count_occ]. clearbody p u.
    destruct (Nat.eq_dec (f' e) v), (Nat.eq_dec (g' e) v), (Nat.eq_dec (h' e) v), (Nat.eq_dec (p e) u); lia.
  - apply degrees. unfold p. destruct (v <? a)%nat, (v <? a + b)%nat; cbn; auto.
Qed.

Section Equalise.
  Variable H : hypergraph.

  Lemma copies_size E : size (copies H E) = 3 * size E.
  Proof. unfold copies. rewrite !size_app, !size_map. lia. Qed.

  Lemma copies_degrees d E : in_parts H E -> degrees_at_most d E -> degrees_at_most d (copies H E).
  Proof.
    intros range degrees part v named. unfold copies. rewrite !map_app, !map_map.
    destruct named as [<-|[<-|[<-|[]]]];
      [apply (blocks_degree _ first third second _ _ _ (U H) (W H))
      |apply (blocks_degree _ second first third _ _ _ (V H) (U H))
      |apply (blocks_degree _ third second first _ _ _ (W H) (V H))];
      try (intros [[i j] k] member%range; cbn; lia); intros p u named; apply degrees; cbn in *; tauto.
  Qed.

  Lemma rotated_injective copy e f : rotated H copy e = rotated H copy f -> e = f.
  Proof.
    destruct e as [[i j] k], f as [[x y] z], copy as [|[|copy]]; intros [= ? ? ?]; repeat f_equal; lia.
  Qed.

  Theorem equalise_bounded : bounded H -> bounded (equalise H).
  Proof.
    intros (distinct & range & degrees). split; [|split; [|now apply copies_degrees]]; cbn; unfold copies.
    - assert (each : forall copy, NoDup (map (rotated H copy) (edges H))).
      { intros copy. apply NoDup_map_on; eauto using rotated_injective. }
      repeat apply NoDup_append; auto; intros e ([[i j] k] & <- & member%range)%in_map_iff.
      + intros ([[x y] z] & [= ? ? ?] & other%range)%in_map_iff. lia.
      + intros [([[x y] z] & [= ? ? ?] & _)%in_map_iff|([[x y] z] & [= ? ? ?] & _)%in_map_iff]%in_app_or; lia.
    - intros i j k. rewrite !in_app_iff, !in_map_iff.
      intros [copy|[copy|copy]]; destruct copy as ([[x y] z] & [= <- <- <-] & member%range); lia.
  Qed.

  Theorem equalise_complete M : bounded H -> matches H M -> matches (equalise H) (copies H M).
  Proof.
    intros (_ & range & _) [apart inside]. split.
    - apply disjoint_degrees, copies_degrees; [|now apply disjoint_degrees]. intros i j k member.
      now apply range, inside.
    - cbn. unfold copies. repeat apply incl_app_app; now apply incl_map.
  Qed.

  Lemma restriction_In M copy e : In e (restriction H M copy) <-> In e (edges H) /\ In (rotated H copy e) M.
  Proof.
    unfold restriction. rewrite filter_In, existsb_exists. apply and_iff_compat_l. split.
    - now intros (f & member & ->%same_edge_spec).
    - intros member. exists (rotated H copy e). now rewrite same_edge_spec.
  Qed.

  Lemma restriction_matches M copy : NoDup (edges H) -> disjoint M -> matches H (restriction H M copy).
  Proof.
    intros distinct (firsts & seconds & thirds). split; [|now intros e member%restriction_In].
    repeat split; (apply NoDup_map_on; [now apply NoDup_filter|]);
      intros e f [_ in_e]%restriction_In [_ in_f]%restriction_In same; apply (rotated_injective copy);
      generalize (NoDup_map_injective _ _ _ _ _ _ firsts in_e in_f) (NoDup_map_injective _ _ _ _ _ _ seconds in_e in_f)
        (NoDup_map_injective _ _ _ _ _ _ thirds in_e in_f);
      destruct e as [[i j] k], f as [[x y] z], copy as [|[|copy]]; cbn in same |- *; subst; auto.
  Qed.

  Theorem equalise_sound M : bounded H -> matches (equalise H) M ->
    matches H (equalise_back H M) /\ size M <= 3 * size (equalise_back H M).
  Proof.
    intros (distinct & _) [apart inside]. split.
    - unfold equalise_back, longer. repeat destruct (_ <? _); now apply restriction_matches.
    - assert (longest : forall K N, size (longer K N) = Z.max (size K) (size N)).
      { intros K N. unfold longer. destruct (Z.ltb_spec (size K) (size N)); lia. }
      set (image copy := map (rotated H copy) (restriction H M copy)).
      assert (all : size M <= size (image 0%nat ++ image 1%nat ++ image 2%nat)).
      { apply inj_le, NoDup_incl_length; [apply (NoDup_map_inv first), apart|]. intros f member.
        assert (home : forall copy, In f (map (rotated H copy) (edges H)) -> In f (image copy)).
        { intros copy (e & <- & edge)%in_map_iff. now apply in_map, restriction_In. }
        apply inside in member. cbn in member. unfold copies in member. rewrite !in_app_iff in *. intuition. }
      unfold image in all. rewrite !size_app, !size_map in all. unfold equalise_back. rewrite !longest. lia.
  Qed.
End Equalise.
