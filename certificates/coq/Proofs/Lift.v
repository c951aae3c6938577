(** Lemma II.22: the scaffold and the main triples of a source solution are a symmetric solution. *)

From Coq Require Import List ZArith Bool Lia ZifyBool FinFun.
From SN3DM Require Import Statement Maps.Requests Maps.Symmetric.
From SN3DM Require Import Proofs.Lists Proofs.Sums Proofs.Requests Proofs.Gadget Proofs.Structure.
Import ListNotations.

Lemma part_each k f t : part k (each f t) = f (part k t).
Proof. now destruct t as [[x y] z], k as [|[|k]]. Qed.

Section Lift.
  Variables (G : gadget) (I : numerical) (S : list triple).
  Hypotheses (good : sound G) (source : n3dm I) (solution : solves I S).
  Notation w := (width G).
  Notation fills groups := (flat_map (fun g => map (each (position G g)) (scaffold G)) groups).
  Notation main t := (each (fun port => position G (part port t) port) (ports G)).

  Lemma scaffold_range k t : In t (scaffold G) -> (part k t < w)%nat.
  Proof.
    intros balance%(sound_scaffold G good). unfold balanced in balance. rewrite !andb_true_iff, !Nat.ltb_lt in balance.
    destruct k as [|[|k]]; apply balance.
  Qed.

  Lemma ports_permuted : In (ports G) [(0, 1, 2); (0, 2, 1); (1, 0, 2); (1, 2, 0); (2, 0, 1); (2, 1, 0)]%nat.
  Proof.
    pose proof (sound_shape G good) as shape. unfold shaped in shape. destruct (ports G) as [[x y] z].
    apply andb_true_iff in shape as [_ shape].
    destruct x as [|[|[|x]]], y as [|[|[|y]]], z as [|[|[|z]]]; try (exfalso; lia); cbn; auto 7.
  Qed.

  Lemma ports_range k : (part k (ports G) < w)%nat.
  Proof.
    generalize (wide G good). destruct ports_permuted as [<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]], k as [|[|k]]; cbn; lia.
  Qed.

  Lemma position_injective g r h s : (r < w)%nat -> (s < w)%nat -> position G g r = position G h s -> g = h /\ r = s.
  Proof. apply Nat.div_mod_unique. Qed.

  Lemma column_distinct k : (k < 3)%nat -> NoDup (map (part k) (lift G I S)).
  Proof.
    intros range. pose proof (sound_colours G good k range) as colours. apply NoDup_cons_iff in colours as [free distinct].
    assert (members : forall groups p, In p (map (part k) (fills groups)) ->
      exists g t, In g groups /\ In t (scaffold G) /\ p = position G g (part k t)).
    { intros groups p (e & <- & (g & listed & (t & <- & member)%in_map_iff)%in_flat_map)%in_map_iff.
      exists g, t. auto using part_each. }
    unfold lift. rewrite map_app. apply NoDup_append.
    - induction (seq_NoDup (length (A I)) 0) as [|g groups fresh _ IH]; [constructor|].
      cbn [flat_map]. rewrite map_app, map_map, (map_ext _ _ (part_each k _)), <- (map_map (part k) (position G g)).
      apply NoDup_append; [|assumption|].
      + apply Injective_map_NoDup; [|assumption]. unfold position. intros r s. lia.
      + intros p (r & <- & (t & <- & member)%in_map_iff)%in_map_iff (h & u & later & other & same)%members.
        apply position_injective in same as [-> _]; auto using scaffold_range.
    - rewrite map_map, (map_ext _ _ (fun t => part_each k _ _)).
      rewrite <- (map_map (part (part k (ports G))) (fun g => position G g (part k (ports G)))).
      apply Injective_map_NoDup.
      + intros g h same. apply position_injective in same; [easy|apply ports_range..].
      + destruct (part k (ports G)) as [|[|port]]; apply solution.
    - intros p (g & t & _ & member & ->)%members (e & same & (u & <- & _)%in_map_iff)%in_map_iff.
      rewrite part_each in same. apply position_injective in same as [_ same]; auto using scaffold_range, ports_range.
      apply free. rewrite same. now apply in_map.
  Qed.

  Lemma position_range g r : (g < length (A I))%nat -> (r < w)%nat -> (position G g r < w * length (A I))%nat.
  Proof. unfold position. nia. Qed.

  Lemma filler_legal g t : (g < length (A I))%nat -> In t (scaffold G) ->
    inside G I (each (position G g) t) /\ reaches G I (each (position G g) t).
  Proof.
    intros range member. generalize (scaffold_range 0 t member) (scaffold_range 1 t member) (scaffold_range 2 t member).
    apply (sound_scaffold G good) in member. destruct t as [[x y] z]. cbn [part first second third]. intros of_x of_y of_z.
    split; [repeat split; now apply position_range|].
    unfold reaches, index. cbn [over each]. rewrite !role_position, !group_position by assumption.
    rewrite (balanced_term G I x y z g member), <- !Z.mul_add_distr_r.
    unfold balanced, over in member. rewrite !andb_true_iff, !Z.eqb_eq in member.
    now destruct member as [[[[[[_ codes] ->] _] _] _] _].
  Qed.

  Lemma main_legal t : In t S -> inside G I (main t) /\ reaches G I (main t).
  Proof.
    destruct t as [[i j] k]. intros [(of_a & of_b & of_c) sum]%(solves_range I S i j k solution).
    change (B I) with (class I 1) in of_b. change (C I) with (class I 2) in of_c. rewrite class_length in of_b, of_c by assumption.
    pose proof (wide G good) as three.
    assert (codes : over (fun r => code (entry G r)) (0, 1, 2)%nat = code_target G).
    { pose proof (sound_shape G good) as shape. unfold shaped in shape. destruct (ports G) as [[x y] z].
      rewrite !andb_true_iff, Z.eqb_eq in shape. apply shape. }
    destruct (port_term G I good 0 i) as [still_a term_a], (port_term G I good 1 j) as [still_b term_b],
      (port_term G I good 2 k) as [still_c term_c]; try lia.
    change (value I 0 i + value I 1 j + value I 2 k = target I) in sum. unfold inside, reaches, over in *.
    destruct ports_permuted as [<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]]; cbn [each part first second third];
      (split; [repeat split; apply position_range; lia|]); rewrite !role_position, !group_position by lia;
      rewrite still_a, still_b, still_c, term_a, term_b, term_c, <- sum; lia.
  Qed.

  Theorem lifted : solves (symmetrise G I) (lift G I S) /\ size (lift G I S) = (Z.of_nat w - 1) * n I + size S.
  Proof.
    split.
    - apply solves_image; try assumption. split.
      + repeat split; [apply (column_distinct 0)|apply (column_distinct 1)|apply (column_distinct 2)]; lia.
      + intros e [(g & [_ range]%in_seq & (t & <- & member)%in_map_iff)%in_flat_map|(t & <- & member)%in_map_iff]%in_app_or.
        * now apply filler_legal.
        * now apply main_legal.
    - unfold lift. rewrite size_app, size_map, total_size, total_flat_map, (total_ext _ _ (fun _ => Z.of_nat w - 1)).
      + rewrite total_const. unfold n, size. now rewrite seq_length.
      + intros g _. rewrite <- total_size, size_map. now apply sound_sizes.
  Qed.
End Lift.
