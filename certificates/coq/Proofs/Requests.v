(** Items of equal value are interchangeable: a solution is a list of requests that stay within the supply. *)

From Coq Require Import List ZArith Lia Permutation.
From SN3DM Require Import Statement Maps.Requests Proofs.Lists.
Import ListNotations.

Definition supplied (I : numerical) (R : list request) : Prop := forall k, within (map (asks k) R) (class I k).
Definition legal (I : numerical) (r : request) : Prop := asks 0 r + asks 1 r + asks 2 r = target I.
Definition fits (I : numerical) (R : list request) : Prop := Forall (legal I) R /\ supplied I R.

Lemma positions_within (l : list Z) at_ :
  NoDup at_ -> (forall i, In i at_ -> (i < length l)%nat) -> within (map (fun i => nth i l 0) at_) l.
Proof.
  intros distinct inside.
  assert (whole : map (fun i => nth i l 0) (seq 0 (length l)) = l).
  { clear. induction l as [|x l IH]; [reflexivity|]. cbn. now rewrite <- seq_shift, map_map, IH. }
  enough (part : within (map (fun i => nth i l 0) at_) (map (fun i => nth i l 0) (seq 0 (length l)))) by now rewrite whole in part.
  apply within_map; [assumption|]. intros i member%inside. apply in_seq. lia.
Qed.

Lemma solves_range I S i j k : solves I S -> In (i, j, k) S ->
  (i < length (A I) /\ j < length (B I) /\ k < length (C I))%nat /\ legal I (values I (i, j, k)).
Proof.
  intros [_ each] (a & b & c & at_a & at_b & at_c & sum)%each. split.
  - repeat split; apply nth_error_Some; congruence.
  - unfold legal. cbn. now rewrite (nth_error_nth _ _ _ at_a), (nth_error_nth _ _ _ at_b), (nth_error_nth _ _ _ at_c).
Qed.

Lemma solves_fits I S : solves I S -> fits I (map (values I) S).
Proof.
  intros solution. split.
  - apply Forall_map, Forall_forall. intros [[i j] k] member. now apply (solves_range I S).
  - assert (column : forall k part, NoDup (map part S) ->
      (forall t, In t S -> (part t < length (class I k))%nat /\ asks k (values I t) = nth (part t) (class I k) 0) ->
      within (map (asks k) (map (values I) S)) (class I k)).
    { intros k part distinct each. rewrite map_map, (map_ext_in _ (fun t => nth (part t) (class I k) 0)) by apply each.
      rewrite <- (map_map part (fun i => nth i (class I k) 0)). apply positions_within; [assumption|].
      intros i (t & <- & member)%in_map_iff. now apply each. }
    pose proof (proj1 solution) as (firsts & seconds & thirds).
    intros [|[|k]]; [apply (column _ first)|apply (column _ second)|apply (column _ third)]; try assumption;
      intros [[x y] z] member; split; try reflexivity; apply (solves_range I S x y z solution member).
Qed.

Lemma take_spec x free : In x (map snd free) -> Permutation ((fst (take x free), x) :: snd (take x free)) free.
Proof.
  induction free as [|[i y] rest IH]; [easy|]. cbn. destruct (Z.eqb_spec x y) as [->|other]; [reflexivity|].
  intros [same|later%IH]; [congruence|]. destruct (take x rest) as [j left]. cbn in *. now rewrite perm_swap, later.
Qed.

Lemma assign_length wanted free : length (assign wanted free) = length wanted.
Proof. revert free. induction wanted as [|x more IH]; intros free; cbn; [|destruct (take x free); cbn]; auto. Qed.

Lemma assign_spec wanted : forall free, within wanted (map snd free) ->
  exists rest, Permutation (combine (assign wanted free) wanted ++ rest) free.
Proof.
  unfold within, count. induction wanted as [|x more IH]; intros free enough; [now exists free|].
  assert (there : In x (map snd free)).
  { apply (count_occ_In Z.eq_dec). specialize (enough x). rewrite count_occ_cons_eq in enough by reflexivity. lia. }
  apply take_spec in there. cbn. destruct (take x free) as [i left]. cbn in there.
  destruct (IH left) as (rest & same).
  - intros y. specialize (enough y).
    rewrite <- (proj1 (Permutation_count_occ Z.eq_dec _ _) (Permutation_map snd there)) in enough.
    cbn in enough. destruct (Z.eq_dec x y); lia.
  - exists rest. cbn. now rewrite same.
Qed.

Lemma assign_sound wanted l : within wanted l ->
  NoDup (assign wanted (numbered l)) /\ map (nth_error l) (assign wanted (numbered l)) = map Some wanted.
Proof.
  intros enough. pose proof (seq_length (length l) 0) as lengths.
  destruct (assign_spec wanted (numbered l)) as (rest & same); [unfold numbered; now rewrite combine_snd|].
  pose proof (assign_length wanted (numbered l)) as long. set (at_ := assign wanted (numbered l)) in *. split.
  - apply (Permutation_map fst) in same. unfold numbered in same. rewrite map_app, !combine_fst in same by assumption.
    apply Permutation_sym, Permutation_NoDup in same; [|apply seq_NoDup].
    clear - same. induction at_ as [|i more IH]; constructor; inversion same; auto with datatypes.
  - rewrite <- (combine_fst _ _ at_ wanted long) at 1. rewrite <- (combine_snd _ _ at_ wanted long) at 2.
    rewrite !map_map. apply map_ext_in. intros [i x] member. apply numbered_In, (Permutation_in _ same).
    auto with datatypes.
Qed.

Lemma place_size I R : size (place I R) = size R.
Proof. unfold size, place, triple. rewrite !combine_length, !assign_length, !map_length. lia. Qed.

Lemma place_solves I R : fits I R -> solves I (place I R) /\ map (values I) (place I R) = R.
Proof.
  intros [sums enough]. unfold place.
  generalize (assign_sound _ _ (enough 0%nat)) (assign_sound _ _ (enough 1%nat)) (assign_sound _ _ (enough 2%nat)).
  cbn [class]. generalize (assign (map (asks 0) R) (numbered (A I))) as xs.
  generalize (assign (map (asks 1) R) (numbered (B I))) as ys, (assign (map (asks 2) R) (numbered (C I))) as zs.
  intros ys zs xs [firsts at_a] [seconds at_b] [thirds at_c]. unfold solves, disjoint.
  set (S := combine (combine xs ys) zs).
  enough (facts : (map first S = xs /\ map second S = ys /\ map third S = zs) /\ map (values I) S = R /\
    forall i j k, In (i, j, k) S -> exists a b c, nth_error (A I) i = Some a /\ nth_error (B I) j = Some b /\
      nth_error (C I) k = Some c /\ a + b + c = target I) by (destruct facts as ((-> & -> & ->) & ? & ?); auto).
  subst S. clear firsts seconds thirds enough. revert xs ys zs at_a at_b at_c.
  induction sums as [|[[a b] c] R sum _ IH]; intros [|x xs] [|y ys] [|z zs]; try easy.
  intros [= at_x at_a] [= at_y at_b] [= at_z at_c].
  destruct (IH xs ys zs at_a at_b at_c) as ((firsts & seconds & thirds) & back & each). cbn.
  rewrite firsts, seconds, thirds, back, (nth_error_nth _ _ _ at_x), (nth_error_nth _ _ _ at_y), (nth_error_nth _ _ _ at_z).
  repeat split. intros i j k [[= <- <- <-]|later]; [now exists a, b, c|auto].
Qed.

(** No solution is larger than a class. *)
Lemma solves_size I S : solves I S -> size S <= n I.
Proof.
  intros solution. unfold n, size. apply inj_le. rewrite <- (map_length first S), <- (seq_length (length (A I)) 0).
  apply NoDup_incl_length; [apply solution|]. intros i ([[x y] z] & <- & member)%in_map_iff.
  apply in_seq. pose proof (solves_range I S x y z solution member). cbn. lia.
Qed.
