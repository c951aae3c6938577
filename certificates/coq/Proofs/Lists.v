(** Sums, sizes and counts of lists. *)

From Coq Require Import List ZArith Lia Permutation.
From SN3DM Require Import Statement Maps.Requests.
Import ListNotations.

Definition total {T} (f : T -> Z) (l : list T) : Z := fold_right (fun x rest => f x + rest) 0 l.

Lemma size_nil T : size (@nil T) = 0.
Proof. reflexivity. Qed.

Lemma size_cons T (x : T) l : size (x :: l) = 1 + size l.
Proof. unfold size. cbn [length]. lia. Qed.

Lemma size_app T (l m : list T) : size (l ++ m) = size l + size m.
Proof. unfold size. rewrite app_length. lia. Qed.

Lemma size_map S T (f : S -> T) l : size (map f l) = size l.
Proof. unfold size. now rewrite map_length. Qed.

Lemma size_nonneg T (l : list T) : 0 <= size l.
Proof. unfold size. lia. Qed.

Lemma total_cons T (f : T -> Z) x l : total f (x :: l) = f x + total f l.
Proof. reflexivity. Qed.

Lemma total_app T (f : T -> Z) l m : total f (l ++ m) = total f l + total f m.
Proof. induction l as [|x l IH]; [reflexivity|]. cbn [app]. rewrite !total_cons. lia. Qed.

Lemma total_map S T (g : S -> T) f l : total f (map g l) = total (fun x => f (g x)) l.
Proof. induction l as [|x l IH]; [reflexivity|]. cbn [map]. now rewrite !total_cons, IH. Qed.

Lemma total_le T (f g : T -> Z) l : (forall x, In x l -> f x <= g x) -> total f l <= total g l.
Proof.
  induction l as [|x l IH]; intros each; [reflexivity|]. rewrite !total_cons.
  apply Z.add_le_mono; auto with datatypes.
Qed.

Lemma total_ext T (f g : T -> Z) l : (forall x, In x l -> f x = g x) -> total f l = total g l.
Proof. intros same. apply Z.le_antisymm; apply total_le; intros x member; now rewrite (same x member). Qed.

Lemma total_add T (f g : T -> Z) l : total (fun x => f x + g x) l = total f l + total g l.
Proof. induction l as [|x l IH]; [reflexivity|]. rewrite !total_cons. lia. Qed.

Lemma total_scale T c (f : T -> Z) l : total (fun x => c * f x) l = c * total f l.
Proof. induction l as [|x l IH]; [cbn; lia|]. rewrite !total_cons. lia. Qed.

Lemma total_const T c (l : list T) : total (fun _ => c) l = c * size l.
Proof. induction l as [|x l IH]; [cbn; lia|]. rewrite total_cons, size_cons. lia. Qed.

(** Double counting. *)
Lemma total_swap S T (f : S -> T -> Z) l m :
  total (fun x => total (f x) m) l = total (fun y => total (fun x => f x y) l) m.
Proof.
  induction l as [|x l IH].
  - change (0 = total (fun _ => 0) m). now rewrite total_const.
  - rewrite total_cons, IH. symmetry. apply total_add.
Qed.

Lemma NoDup_append T (l m : list T) : NoDup l -> NoDup m -> (forall x, In x l -> ~ In x m) -> NoDup (l ++ m).
Proof.
  induction 1 as [|x l fresh _ IH]; intros distinct apart; [assumption|]. constructor.
  - intros [again|again]%in_app_or; [contradiction|]. apply (apart x); auto with datatypes.
  - apply IH; auto with datatypes.
Qed.

(** One multiset of values lies in another. *)
Definition within (l m : list Z) : Prop := forall x, (count l x <= count m x)%nat.

Lemma within_permutation l m rest : Permutation (l ++ rest) m -> within l m.
Proof.
  intros same x. unfold count. rewrite <- (proj1 (Permutation_count_occ Z.eq_dec _ _) same), count_occ_app. lia.
Qed.

(** Distinct members of a list are a part of it. *)
Lemma NoDup_incl_split T (l m : list T) : NoDup l -> incl l m -> exists rest, Permutation (l ++ rest) m.
Proof.
  intros distinct. revert m. induction distinct as [|x l fresh _ IH]; intros m inside; [now exists m|].
  destruct (in_split x m) as (before & after & ->); [auto with datatypes|].
  destruct (IH (before ++ after)) as (rest & same).
  - intros y member. destruct (in_elt_inv y x before after) as [->|]; auto with datatypes. contradiction.
  - exists rest. now apply Permutation_cons_app.
Qed.

Lemma within_map T (weight : T -> Z) l m : NoDup l -> incl l m -> within (map weight l) (map weight m).
Proof.
  intros distinct inside. destruct (NoDup_incl_split _ l m distinct inside) as (rest & same).
  apply within_permutation with (map weight rest). rewrite <- map_app. now apply Permutation_map.
Qed.

Lemma combine_fst S T (l : list S) (m : list T) : length l = length m -> map fst (combine l m) = l.
Proof. revert m. induction l as [|x l IH]; intros [|y m] same; try easy. cbn. now rewrite IH by auto. Qed.

Lemma combine_snd S T (l : list S) (m : list T) : length l = length m -> map snd (combine l m) = m.
Proof. revert m. induction l as [|x l IH]; intros [|y m] same; try easy. cbn. now rewrite IH by auto. Qed.

Lemma numbered_In T (l : list T) i x : In (i, x) (numbered l) <-> nth_error l i = Some x.
Proof.
  enough (from : forall s, In ((s + i)%nat, x) (combine (seq s (length l)) l) <-> nth_error l i = Some x)
    by apply (from O).
  revert i. induction l as [|y l IH]; intros [|i] s; cbn; try easy.
  - split; [|intros [= ->]; left; f_equal; lia].
    intros [[= _ ->]|later%in_combine_l%in_seq]; [reflexivity|lia].
  - rewrite <- (IH i (S s)), Nat.add_succ_r. split; [|auto]. intros [[= same _]|]; [lia|assumption].
Qed.
