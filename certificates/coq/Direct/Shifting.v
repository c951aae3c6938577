(** The solutions of a shifted instance are the packings of its items. *)

From Coq Require Import List ZArith Lia.
From SN3DM Require Import Statement StatementDirect Maps.Requests Proofs.Lists Proofs.Sums Proofs.Requests.
From SN3DM Require Import Direct.Counts Direct.Recolouring.
Import ListNotations.

Definition unshifted (shift : Z) (items : list Z) (T : list triple) : list request :=
  map (each (Z.add (- shift))) (map (values (shifted shift items)) T).
Definition placed (shift : Z) (items : list Z) (R : list request) : list triple :=
  place (shifted shift items) (map (each (Z.add shift)) (recolour items R)).

Lemma hit_shift shift x y : hit x (shift + y) = hit (x - shift) y.
Proof. unfold hit. destruct (Z.eqb_spec (shift + y) x), (Z.eqb_spec y (x - shift)); cbn; lia. Qed.

Lemma class_count shift items k x : Z.of_nat (count (class (shifted shift items) k) x) = supply items (x - shift).
Proof.
  replace (class _ k) with (map (Z.add shift) items) by now destruct k as [|[|k]].
  rewrite count_total, total_map. apply total_ext. intros y _. apply hit_shift.
Qed.

Lemma column_count k R x : Z.of_nat (count (map (asks k) R) x) = column k R x.
Proof. now rewrite count_total, total_map. Qed.

Lemma column_shift shift k R x : column k (map (each (Z.add shift)) R) x = column k R (x - shift).
Proof. unfold column. rewrite total_map. apply total_ext. intros [[a b] c] _. destruct k as [|[|k]]; apply hit_shift. Qed.

Lemma unshifted_packing shift items T : solves (shifted shift items) T ->
  packing items (unshifted shift items T) /\ size (unshifted shift items T) = size T.
Proof.
  intros (lawful & enough)%solves_fits. unfold unshifted. split; [split|now rewrite !size_map].
  - intros r ([[a b] c] & <- & inside)%in_map_iff. rewrite Forall_forall in lawful. apply lawful in inside.
    unfold legal in inside. cbn [asks target shifted across each] in *. unfold id. lia.
  - intros x. rewrite uses_columns, !column_shift, <- !column_count.
    assert (forall k, Z.of_nat (count (map (asks k) (map (values (shifted shift items)) T)) (x - - shift)) <= supply items x) as most.
    { intros k. specialize (enough k (x - - shift)). apply inj_le in enough. rewrite class_count in enough.
      now replace (x - - shift - shift) with x in enough by lia. }
    pose proof (most 0%nat). pose proof (most 1%nat). pose proof (most 2%nat). lia.
Qed.

Lemma placed_solves shift items R : packing items R ->
  solves (shifted shift items) (placed shift items R) /\ size (placed shift items R) = size R.
Proof.
  intros (same & balanced & enough)%recolour_spec. unfold placed. split; [|now rewrite place_size, size_map].
  apply place_solves. split.
  - apply Forall_forall. intros r ([[a b] c] & <- & inside%balanced)%in_map_iff.
    unfold legal. cbn [asks target shifted across each] in *. unfold id in inside. lia.
  - intros k x. apply Nat2Z.inj_le. rewrite class_count, column_count, column_shift. apply enough.
Qed.

Lemma shifted_instance shift items : 0 < size items -> 0 < shift -> (forall x, In x items -> - shift < x < shift) ->
  sn3dm (shifted shift items) /\ n (shifted shift items) = size items /\ numbers_at_most (3 * shift) (shifted shift items).
Proof.
  intros some positive small.
  assert (range : forall x, In x (numbers (shifted shift items)) -> 0 < x <= 3 * shift).
  { intros x [<-|inside]; [cbn [target shifted]; lia|]. cbn [A B C shifted] in inside. rewrite !in_app_iff in inside.
    destruct inside as [inside|[inside|inside]]; apply in_map_iff in inside as (y & <- & ?%small); lia. }
  unfold sn3dm, n3dm, n. cbn [A B C shifted]. rewrite size_map. repeat split; try assumption; intros x ?%range; lia.
Qed.
