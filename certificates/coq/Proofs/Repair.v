(** The repair deletes no more requests than the total overuse (Lemmas II.23 and III.22). *)

From Coq Require Import List ZArith Bool Lia ZifyBool Permutation.
From SN3DM Require Import Statement Maps.Requests Maps.Symmetric Proofs.Lists Proofs.Sums Proofs.Requests.
Import ListNotations.

Section Repair.
  Variable I : numerical.

  Definition demand (k : nat) (x : Z) (R : list request) : Z := total (fun r => ind (asks k r =? x)) R.
  Definition supply (k : nat) (x : Z) : Z := Z.of_nat (count (class I k) x).

  (** A token pays for one request too many, of one value in one class. *)
  Definition tokens (k : nat) (x : Z) (purse : list (nat * Z)) : Z :=
    total (fun token => ind ((fst token =? k)%nat && (snd token =? x))) purse.

  Lemma demand_count k x R : Z.of_nat (count (map (asks k) R) x) = demand k x R.
  Proof. now rewrite count_total, total_map. Qed.

  Lemma demand_cons k x r R : demand k x (r :: R) = ind (asks k r =? x) + demand k x R.
  Proof. reflexivity. Qed.

  Lemma overused_spec R r k : overused I R r k = true <-> supply k (asks k r) < demand k (asks k r) R.
  Proof. unfold overused, supply. rewrite <- demand_count. lia. Qed.

  Definition met (R : list request) (r : request) : Prop :=
    forall k, (k < 3)%nat -> demand k (asks k r) R <= supply k (asks k r).

  Lemma met_supplied R : Forall (met R) R -> supplied I R.
  Proof.
    intros each. rewrite Forall_forall in each.
    assert (classes : forall k, (k < 3)%nat -> within (map (asks k) R) (class I k)).
    { intros k range x. destruct (in_dec Z.eq_dec x (map (asks k) R)) as [(r & <- & member)%in_map_iff|absent].
      - generalize (each r member k range). rewrite <- demand_count. unfold supply. lia.
      - apply (count_occ_not_In Z.eq_dec) in absent. unfold count. lia. }
    intros [|[|k]]; [apply classes|apply classes|apply (classes 2%nat)]; lia.
  Qed.

  Lemma repair_spec todo : forall kept purse, Forall (met (todo ++ kept)) kept ->
    (forall k x, (k < 3)%nat -> demand k x (todo ++ kept) <= supply k x + tokens k x purse) ->
    supplied I (repair I todo kept) /\ incl (repair I todo kept) (todo ++ kept) /\
    size todo + size kept - size purse <= size (repair I todo kept).
  Proof.
    induction todo as [|r rest IH]; intros kept purse fine paid; cbn [repair].
    - split; [now apply met_supplied|]. split; [apply incl_refl|]. generalize (size_nonneg _ purse). rewrite size_nil. lia.
    - rewrite size_cons. cbn [app] in *. destruct (existsb _ _) eqn:verdict.
      + apply existsb_exists in verdict as (k & listed & short%overused_spec).
        assert (range : (k < 3)%nat) by (cbn in listed; lia).
        assert (some : 0 < tokens k (asks k r) purse) by (generalize (paid k (asks k r) range); lia).
        apply total_positive in some as ([j y] & (before & after & ->)%in_split & fitting). cbn [fst snd] in fitting.
        assert (j = k /\ y = asks k r) as [-> ->] by lia.
        destruct (IH kept (before ++ after)) as (enough & inside & many).
        * eapply Forall_impl; [|exact fine]. intros s was c small. generalize (was c small).
          rewrite demand_cons. generalize (ind_nonneg (asks c r =? asks c s)). lia.
        * intros c x small. generalize (paid c x small). unfold tokens.
          rewrite demand_cons, !total_app, total_cons. cbn [fst snd]. generalize (ind_nonneg (asks c r =? x)).
          destruct (Nat.eqb_spec k c) as [->|]; cbn [andb ind]; lia.
        * split; [assumption|]. split; [now apply incl_tl|]. rewrite size_app in *. rewrite size_cons. lia.
      + assert (moved : Permutation (rest ++ r :: kept) (r :: rest ++ kept)) by (symmetry; apply Permutation_middle).
        assert (same : forall k x, demand k x (rest ++ r :: kept) = demand k x (r :: rest ++ kept))
          by (intros; now apply total_permutation).
        destruct (IH (r :: kept) purse) as (enough & inside & many).
        * constructor.
          -- intros k range. rewrite same. apply Z.nlt_ge. intros short%overused_spec.
             apply not_true_iff_false in verdict. apply verdict, existsb_exists. exists k. split; [cbn; lia|assumption].
          -- eapply Forall_impl; [|exact fine]. intros s was k. rewrite same. apply was.
        * intros k x. rewrite same. apply paid.
        * split; [assumption|]. rewrite size_cons in many. split; [|lia]. intros s member%inside. now rewrite <- moved.
  Qed.

  (** If each group covers some overuse of its own values, the repair deletes no more than they cover. *)
  Theorem repair_loss R (groups : list nat) (cover : nat -> nat -> Z) :
    Forall (legal I) R -> (forall k g, 0 <= cover k g) ->
    (forall k x, (k < 3)%nat -> demand k x R <= supply k x + total (fun g => ind (value I k g =? x) * cover k g) groups) ->
    fits I (repair I (rev R) []) /\
    size R - total (fun g => cover 0%nat g + cover 1%nat g + cover 2%nat g) groups <= size (repair I (rev R) []).
  Proof.
    intros sums signs covered.
    set (own k g := repeat (k, value I k g) (Z.to_nat (cover k g))).
    set (purse := flat_map (fun g => own 0%nat g ++ own 1%nat g ++ own 2%nat g) groups).
    assert (owned : forall f k g, total f (own k g) = cover k g * f (k, value I k g)).
    { intros f k g. unfold own. now rewrite total_repeat, Z2Nat.id. }
    destruct (repair_spec (rev R) [] purse) as (enough & inside & many); [constructor| |].
    - intros k x range. unfold demand. rewrite app_nil_r, <- (total_permutation _ _ _ _ (Permutation_rev R)).
      etransitivity; [now apply covered|]. apply Z.add_le_mono_l. unfold tokens, purse. rewrite total_flat_map.
      apply total_le. intros g _. rewrite !total_app, !owned.
      destruct k as [|[|[|k]]]; cbn [fst snd Nat.eqb andb ind]; lia.
    - split; [split; [|assumption]|].
      + apply (incl_Forall inside). rewrite app_nil_r. now apply Forall_rev.
      + assert (size (rev R) = size R) by (unfold size; now rewrite rev_length).
        enough (size purse = total (fun g => cover 0%nat g + cover 1%nat g + cover 2%nat g) groups)
          by (rewrite size_nil in many; lia).
        unfold purse. rewrite total_size, total_flat_map. apply total_ext. intros g _. rewrite !total_app, !owned. lia.
  Qed.
End Repair.
