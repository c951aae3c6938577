(** The mirror: modulo 3, a triple lies in one half or holds a zero. *)

From Coq Require Import List ZArith Lia Bool Permutation.
From SN3DM Require Import Statement StatementDirect Maps.Requests Proofs.Lists Proofs.Sums.
From SN3DM Require Import Direct.Counts Direct.Graph Direct.Items Direct.Packings.
Import ListNotations.

Definition in_half (x : Z) : bool := x mod 3 =? 1.
Definition one_half : list request -> list request := filter (fun '(a, b, c) => in_half a && in_half b && in_half c).
Definition negated : list request -> list request := map (each Z.opp).

Definition better_half (H : hypergraph) (R : list request) : list triple :=
  let one := unpacked H (scaled H) (one_half R) in
  let other := unpacked H (scaled H) (one_half (negated R)) in
  if size one <? size other then other else one.

Lemma hit_opp x y : hit x (- y) = hit (- x) y.
Proof. unfold hit. destruct (Z.eqb_spec (- y) x), (Z.eqb_spec y (- x)); cbn; lia. Qed.

Lemma uses_negated R x : uses (negated R) x = uses R (- x).
Proof. unfold uses, negated. rewrite total_map. apply total_ext. intros [[a b] c] _. cbn [each across]. now rewrite !hit_opp. Qed.

Section Mirror.
  Variables (H : hypergraph) (k : Z).
  Hypotheses (regular : two_regular H) (range : 0 <= k <= side H).
  Let half := map (scaled H) (items H).

  Lemma half_residue x : In x half -> x mod 3 = 1.
  Proof. intros (y & <- & _)%in_map_iff. destruct (scaled_near H y) as [->| ->]; Z.div_mod_to_equations; lia. Qed.

  Lemma half_lacks x : x mod 3 <> 1 -> supply half x = 0.
  Proof. intros other. apply total_zero. intros y ?%half_residue. unfold hit. destruct (Z.eqb_spec y x); [congruence|reflexivity]. Qed.

  Lemma mirrored_supply x : supply (mirrored H k) x = supply half x + supply half (- x) + (2 * side H - k) * hit x 0.
  Proof.
    unfold supply, mirrored. fold half. rewrite !total_app, (total_map _ _ Z.opp), total_repeat, Z2Nat.id by lia.
    rewrite (total_ext _ _ _ _ (fun y _ => hit_opp x y)). lia.
  Qed.

  Lemma mirrored_count : size (mirrored H k) = 16 * side H - k.
  Proof. unfold mirrored. rewrite !size_app, !size_map, item_count by assumption. unfold size. rewrite repeat_length. lia. Qed.

  Lemma mirrored_members x : In x (mirrored H k) -> In x half \/ In (- x) half \/ x = 0.
  Proof.
    intros [?|[(y & <- & ?)%in_map_iff|?%repeat_spec]%in_app_or]%in_app_or; auto. rewrite Z.opp_involutive. auto.
  Qed.

  Lemma mirrored_small x : In x (mirrored H k) -> - (9 * base H ^ 3) < x < 9 * base H ^ 3.
  Proof.
    assert (small : forall y, In y half -> - (9 * base H ^ 3) < y < 9 * base H ^ 3).
    { intros y (z & <- & ?%items_has%(weight_small H regular))%in_map_iff. pose proof (scaled_near H z). lia. }
    assert (0 < base H ^ 3) by (apply Z.pow_pos_nonneg; unfold base; lia).
    intros [?%small|[?%small| ->]]%mirrored_members; lia.
  Qed.

  Lemma negated_packing R : packing (mirrored H k) R -> packing (mirrored H k) (negated R).
  Proof.
    intros (balanced & enough). split.
    - intros r ([[a b] c] & <- & zero%balanced)%in_map_iff. cbn [across each] in *. unfold id in *. lia.
    - intros x. specialize (enough (- x)). rewrite uses_negated, mirrored_supply in *.
      rewrite Z.opp_involutive, <- hit_opp in enough. cbn [Z.opp] in enough. lia.
  Qed.

  Lemma half_packing R : packing (mirrored H k) R -> packing half (one_half R).
  Proof.
    intros (balanced & enough). split; [now intros r (?%balanced & _)%filter_In|]. intros x.
    destruct (Z.eq_dec (x mod 3) 1) as [inside|other].
    - apply Z.le_trans with (uses R x).
      + unfold uses, one_half. rewrite total_filter. apply total_le. intros r _. pose proof (across_nonneg x r).
        destruct (let '(_, _, _) := r in _); cbn [ind]; lia.
      + specialize (enough x). rewrite mirrored_supply, (half_lacks (- x)) in enough by (Z.div_mod_to_equations; lia).
        unfold hit in enough. destruct (Z.eqb_spec 0 x) as [zero|]; [now rewrite <- zero in inside|]. cbn [ind] in enough. lia.
    - rewrite half_lacks by assumption. unfold uses. rewrite total_zero; [lia|]. intros [[a b] c] (_ & all)%filter_In.
      unfold in_half in all. rewrite !andb_true_iff, !Z.eqb_eq in all. cbn [across]. unfold hit.
      destruct (Z.eqb_spec a x), (Z.eqb_spec b x), (Z.eqb_spec c x); try reflexivity; subst; tauto.
  Qed.

  Lemma three_kinds R : packing (mirrored H k) R -> size R <= size (one_half R) + size (one_half (negated R)) + uses R 0.
  Proof.
    intros fitting. unfold one_half, negated, uses. rewrite !total_size, !total_filter, total_map, <- !total_add.
    apply total_le. intros [[a b] c] inside. pose proof (proj1 fitting _ inside) as zero. cbn [across each] in *. unfold id in zero.
    assert (kind : forall x, In x (mirrored H k) -> exists r, x mod 3 = r /\
      (r = 1 /\ - x mod 3 = 2 /\ hit 0 x = 0 \/ r = 2 /\ - x mod 3 = 1 /\ hit 0 x = 0 \/ r = 0 /\ - x mod 3 = 0 /\ hit 0 x = 1)).
    { intros x member. eexists. split; [reflexivity|]. unfold hit.
      destruct (mirrored_members x member) as [?%half_residue|[?%half_residue|?]], (Z.eqb_spec x 0); cbn [ind];
        Z.div_mod_to_equations; lia. }
    destruct (packing_items _ _ _ _ _ fitting inside) as ((ra & at_a & one)%kind & (rb & at_b & two)%kind & (rc & at_c & three)%kind).
    unfold in_half. rewrite at_a, at_b, at_c.
    destruct one as [(-> & -> & ->)|[(-> & -> & ->)|(-> & -> & ->)]], two as [(-> & -> & ->)|[(-> & -> & ->)|(-> & -> & ->)]],
      three as [(-> & -> & ->)|[(-> & -> & ->)|(-> & -> & ->)]]; try easy; exfalso; clear - at_a at_b at_c zero; Z.div_mod_to_equations; lia.
  Qed.

  Theorem better_half_matches R : packing (mirrored H k) R ->
    matches H (better_half H R) /\ size R <= 16 * side H - 3 * k + 2 * size (better_half H R).
  Proof.
    intros fitting. pose proof (unpacked_matches H _ regular (scaled_faithful H regular)) as decoded.
    destruct (decoded _ (half_packing _ fitting)), (decoded _ (half_packing _ (negated_packing _ fitting))).
    pose proof (three_kinds R fitting). pose proof (proj2 fitting 0) as zeros.
    rewrite mirrored_supply, !half_lacks in zeros by easy. change (hit 0 0) with 1 in zeros.
    unfold better_half. cbn zeta. destruct (Z.ltb_spec (size (unpacked H (scaled H) (one_half R))) (size (unpacked H (scaled H) (one_half (negated R)))));
      (split; [assumption|lia]).
  Qed.

  (** The triples of a matching, their negatives, and a zero with each x and -x that are left. *)
  Theorem perfect_packing M : matches H M -> size M = k -> exists R, packing (mirrored H k) R /\ size R = 16 * side H - k.
  Proof.
    intros ((balanced & enough) & sizes)%(packed_packing H _ regular (scaled_faithful H regular)) exactly.
    set (R := packed H (scaled H) M) in *. fold half in enough. set (flat := flat_map (fun '(a, b, c) => [a; b; c]) R).
    assert (flattened : forall g, total g flat = total (across g) R).
    { intros g. unfold flat. rewrite total_flat_map. apply total_ext. intros [[a b] c] _. rewrite !total_cons, total_nil. cbn [across]. lia. }
    destruct (within_rest flat (half ++ half ++ half)) as (rest & same).
    { intros x. apply Nat2Z.inj_le. rewrite <- !supply_count. specialize (enough x). unfold supply, uses in *.
      rewrite flattened, !total_app. lia. }
    assert (left_over : forall g, total g rest = 3 * total g half - total (across g) R).
    { intros g. apply (total_permutation _ g) in same. rewrite !total_app, flattened in same. lia. }
    assert (few : size rest = 6 * side H - 3 * k).
    { rewrite total_size, left_over, (total_ext _ _ (fun _ => 3) R), !total_const by now intros [[a b] c].
      unfold half. rewrite size_map, item_count by assumption. lia. }
    exists (R ++ negated R ++ map (fun x => (x, - x, 0)) rest). split; [split|unfold negated; rewrite !size_app, !size_map; lia].
    - intros r [?|[([[a b] c] & <- & zero%balanced)%in_map_iff|(x & <- & _)%in_map_iff]%in_app_or]%in_app_or; auto;
        cbn [across each] in *; unfold id in *; lia.
    - intros x. pose proof (uses_negated R x) as turned. rewrite mirrored_supply. unfold uses, supply in *.
      rewrite !total_app, turned, total_map. cbn [across]. rewrite !total_add, total_const, few.
      rewrite (total_ext _ _ _ _ (fun y _ => hit_opp x y)), !left_over. change (fun y => hit x y) with (hit x). lia.
  Qed.
End Mirror.
