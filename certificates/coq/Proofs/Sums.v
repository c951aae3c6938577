(** Sums with indicators. *)

From Coq Require Import List ZArith Lia Permutation.
From SN3DM Require Import Statement Maps.Requests Proofs.Lists.
Import ListNotations.

Definition ind (b : bool) : Z := if b then 1 else 0.

Lemma ind_nonneg b : 0 <= ind b.
Proof. now destruct b. Qed.

Lemma total_nonneg T (f : T -> Z) l : (forall x, 0 <= f x) -> 0 <= total f l.
Proof. intros each. induction l as [|x l IH]; [easy|]. rewrite total_cons. specialize (each x). lia. Qed.

Lemma total_zero T (f : T -> Z) l : (forall x, In x l -> f x = 0) -> total f l = 0.
Proof. intros each. now rewrite (total_ext _ _ _ _ each), total_const. Qed.

Lemma total_size T (l : list T) : size l = total (fun _ => 1) l.
Proof. rewrite total_const. lia. Qed.

Lemma total_permutation T (f : T -> Z) l m : Permutation l m -> total f l = total f m.
Proof. induction 1; rewrite ?total_cons; lia. Qed.

Lemma total_filter T (f : T -> Z) p l : total f (filter p l) = total (fun x => ind (p x) * f x) l.
Proof.
  induction l as [|x l IH]; [reflexivity|]. rewrite total_cons, <- IH. cbn [filter].
  destruct (p x); cbn [ind]; rewrite ?total_cons; lia.
Qed.

Lemma total_flat_map S T (g : S -> list T) f l : total f (flat_map g l) = total (fun x => total f (g x)) l.
Proof. induction l as [|x l IH]; [reflexivity|]. cbn [flat_map]. now rewrite total_app, total_cons, IH. Qed.

Lemma total_repeat T (f : T -> Z) x times : total f (repeat x times) = Z.of_nat times * f x.
Proof. induction times as [|times IH]; [reflexivity|]. cbn [repeat]. rewrite total_cons. lia. Qed.

Lemma total_part T (f : T -> Z) l m : (forall x, 0 <= f x) -> NoDup l -> incl l m -> total f l <= total f m.
Proof.
  intros signs distinct inside. destruct (NoDup_incl_split _ l m distinct inside) as (rest & same).
  rewrite <- (total_permutation _ f _ _ same), total_app. pose proof (total_nonneg _ f rest signs). lia.
Qed.

Lemma total_point (f : nat -> Z) a count : (a < count)%nat ->
  total (fun g => ind (a =? g)%nat * f g) (seq 0 count) = f a.
Proof.
  induction count as [|last IH]; [lia|]. intros range. rewrite seq_S, total_app, total_cons. cbn [Nat.add].
  change (total _ []) with 0. destruct (Nat.eqb_spec a last) as [->|other]; cbn [ind]; [|rewrite IH; lia].
  rewrite total_zero; [lia|]. intros g earlier%in_seq. destruct (Nat.eqb_spec last g); cbn [ind]; lia.
Qed.

Lemma total_positive T (p : T -> bool) l : 0 < total (fun x => ind (p x)) l -> exists x, In x l /\ p x = true.
Proof.
  induction l as [|x l IH]; [easy|]. rewrite total_cons. destruct (p x) eqn:here; [exists x; auto with datatypes|].
  intros (y & later & met)%IH. exists y. auto with datatypes.
Qed.

Lemma count_total l x : Z.of_nat (count l x) = total (fun y => ind (y =? x)) l.
Proof.
  unfold count. induction l as [|y l IH]; [reflexivity|]. rewrite total_cons, <- IH. cbn [count_occ].
  destruct (Z.eq_dec y x), (Z.eqb_spec y x); cbn [ind]; lia.
Qed.

Lemma total_nth (f : Z -> Z) l : total (fun g => f (nth g l 0)) (seq 0 (length l)) = total f l.
Proof.
  induction l as [|x l IH]; [reflexivity|]. cbn [length seq]. now rewrite <- seq_shift, !total_cons, total_map, <- IH.
Qed.

(** The sum of a function over a triple. *)
Definition over (f : nat -> Z) : triple -> Z := fun '(x, y, z) => f x + f y + f z.
