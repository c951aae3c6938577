(** More on sums with indicators. *)

From Coq Require Import List ZArith Lia Permutation.
From SN3DM Require Import Statement Maps.Requests Proofs.Lists Proofs.Sums.
Import ListNotations.

Lemma total_nil T (f : T -> Z) : total f [] = 0.
Proof. reflexivity. Qed.

Lemma ind_range b : 0 <= ind b <= 1.
Proof. destruct b; cbn; lia. Qed.

Lemma total_parted T (f : T -> Z) p l : total f l = total f (filter p l) + total f (filter (fun x => negb (p x)) l).
Proof. induction l as [|x l IH]; [reflexivity|]. cbn [filter]. destruct (p x); cbn [negb]; rewrite !total_cons; lia. Qed.

Lemma total_member T (f : T -> Z) x l : (forall y, 0 <= f y) -> In x l -> f x <= total f l.
Proof.
  intros signs (before & after & ->)%in_split. rewrite total_app, total_cons.
  pose proof (total_nonneg _ f before signs). pose proof (total_nonneg _ f after signs). lia.
Qed.

Lemma total_less T (f g : T -> Z) x l : (forall y, f y <= g y) -> In x l -> f x < g x -> total f l < total g l.
Proof.
  intros each (before & after & ->)%in_split less. rewrite !total_app, !total_cons.
  pose proof (total_le _ f g before (fun y _ => each y)). pose proof (total_le _ f g after (fun y _ => each y)). lia.
Qed.

Lemma total_witness T (f : T -> Z) l : 0 < total f l -> exists x, In x l /\ 0 < f x.
Proof.
  induction l as [|x l IH]; [easy|]. rewrite total_cons. intros positive.
  destruct (Z_lt_le_dec 0 (f x)); [exists x; auto with datatypes|].
  destruct IH as (y & ? & ?); [lia|]. exists y. auto with datatypes.
Qed.

(** In a list without repeats, an indicator picks one term. *)
Lemma total_single T (eqb : T -> T -> bool) (f : T -> Z) x l : (forall y, eqb x y = true <-> x = y) ->
  NoDup l -> In x l -> total (fun y => ind (eqb x y) * f y) l = f x.
Proof.
  intros spec distinct (before & after & ->)%in_split. apply NoDup_remove_2 in distinct.
  assert (others : forall y, In y (before ++ after) -> ind (eqb x y) * f y = 0).
  { intros y inside. destruct (eqb x y) eqn:same; [apply spec in same; now subst|reflexivity]. }
  rewrite total_app, total_cons, !total_zero, (proj2 (spec x) eq_refl); auto with datatypes. cbn [ind]. lia.
Qed.

Lemma count_positive l x : In x l <-> 0 < Z.of_nat (count l x).
Proof. unfold count. rewrite (count_occ_In Z.eq_dec). lia. Qed.

Lemma within_rest l : forall m, within l m -> exists rest, Permutation (l ++ rest) m.
Proof.
  induction l as [|x l IH]; intros m inside; [now exists m|].
  assert (In x m) as (before & after & ->)%in_split.
  { apply count_positive. specialize (inside x). unfold count in *. rewrite count_occ_cons_eq in inside; lia. }
  destruct (IH (before ++ after)) as (rest & same); [|exists rest; now apply Permutation_cons_app].
  intros y. specialize (inside y). unfold count in *. rewrite count_occ_app in *. cbn [count_occ] in inside.
  destruct (Z.eq_dec x y); lia.
Qed.

(** * How often triples of values use a value *)

Definition across (g : Z -> Z) : request -> Z := fun '(a, b, c) => g a + g b + g c.
Definition hit (x y : Z) : Z := ind (y =? x).
Definition uses (R : list request) (x : Z) : Z := total (across (hit x)) R.
Definition supply (items : list Z) (x : Z) : Z := total (hit x) items.
Definition each (f : Z -> Z) : request -> request := fun '(a, b, c) => (f a, f b, f c).

(** Triples that add up to 0, and use each item at most three times. *)
Definition packing (items : list Z) (R : list request) : Prop :=
  (forall r, In r R -> across id r = 0) /\ forall x, uses R x <= 3 * supply items x.

Lemma hit_range x y : 0 <= hit x y <= 1.
Proof. apply ind_range. Qed.

Lemma across_nonneg x r : 0 <= across (hit x) r.
Proof.
  destruct r as [[a b] c]. cbn [across].
  pose proof (hit_range x a). pose proof (hit_range x b). pose proof (hit_range x c). lia.
Qed.

Lemma supply_count items x : supply items x = Z.of_nat (count items x).
Proof. now rewrite count_total. Qed.

Lemma packing_items items R a b c : packing items R -> In (a, b, c) R -> In a items /\ In b items /\ In c items.
Proof.
  intros (_ & enough) inside.
  assert (present : forall x, x = a \/ x = b \/ x = c -> In x items); [|auto 7].
  intros x which. apply count_positive. rewrite <- supply_count. specialize (enough x).
  pose proof (total_member _ _ _ _ (across_nonneg x) inside) as least. fold (uses R x) in least.
  cbn [across] in least. unfold hit in least.
  destruct (Z.eqb_spec a x), (Z.eqb_spec b x), (Z.eqb_spec c x); cbn [ind] in least; lia.
Qed.
