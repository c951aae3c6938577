(** Any symmetric solution, counted: what the private items and the ports can carry (Lemmas II.23, III.21). *)

From Coq Require Import List ZArith Bool Lia ZifyBool Permutation.
From SN3DM Require Import Statement Maps.Requests Maps.Symmetric.
From SN3DM Require Import Proofs.Lists Proofs.Sums Proofs.Requests Proofs.Gadget Proofs.Structure Proofs.Repair.
Import ListNotations.

Section Counting.
  Variables (G : gadget) (I : numerical) (T : list triple).
  Hypotheses (good : sound G) (source : n3dm I) (solution : solves (symmetrise G I) T).
  Notation w := (width G).
  Notation groups := (seq 0 (length (A I))).
  Notation role := (role_of G).
  Notation group := (group_of G).
  Notation hyperedges := (map (forget G) T).

  Definition requests : list request := map (asked G I) (filter (is_main G) hyperedges).
  Definition home (e : triple) : nat := group (third e).
  Definition held (g : nat) : list triple :=
    map (each role) (filter (fun e => negb (is_main G e) && (home e =? g)%nat) hyperedges).

  (** The incidences of a role, each weighted by its group. *)
  Definition touch (r : nat) (weight : nat -> Z) (p : nat) : Z := ind (role p =? r)%nat * weight (group p).

  Lemma all_items r weight count : (r < w)%nat -> total (touch r weight) (seq 0 (w * count)) = total weight (seq 0 count).
  Proof.
    intros range. induction count as [|g IH]; [now rewrite Nat.mul_0_r|].
    rewrite Nat.mul_succ_r, seq_app, seq_S, !total_app, IH, total_cons. cbn [Nat.add]. f_equal.
    assert (shifted : forall start len, seq start len = map (Nat.add start) (seq 0 len)).
    { intros start len. induction len as [|len again]; [reflexivity|]. now rewrite !seq_S, map_app, again. }
    rewrite shifted, total_map, (total_ext _ _ (fun s => ind (r =? s)%nat * weight g)).
    - rewrite (total_point (fun _ => weight g)) by assumption. cbn. lia.
    - intros s [_ small]%in_seq. unfold touch. fold (position G g s).
      now rewrite role_position, group_position, Nat.eqb_sym.
  Qed.

  (** Lemma I.5: every item has three copies. *)
  Lemma capacity r weight : (r < w)%nat -> (forall g, 0 <= weight g) ->
    total (over (touch r weight)) hyperedges <= 3 * total weight groups.
  Proof.
    intros range signs. apply solves_image in solution as [(firsts & seconds & thirds) members]; try assumption.
    assert (column : forall side, NoDup (map side T) -> (forall e, inside G I e -> (side e < w * length (A I))%nat) ->
      total (fun e => touch r weight (side e)) T <= total weight groups).
    { intros side distinct small. rewrite <- (all_items r weight), <- total_map by assumption.
      apply total_part; [intros p; apply Z.mul_nonneg_nonneg; auto using ind_nonneg|assumption|].
      intros p (e & <- & [there%small _]%members)%in_map_iff. apply in_seq. lia. }
    rewrite total_map, (total_ext _ _ (fun e => touch r weight (first e) + touch r weight (second e) + touch r weight (third e))).
    - rewrite !total_add. apply column in firsts, seconds, thirds; try (intros e there; apply there). lia.
    - intros e _. rewrite (proj1 (forget_spec G I e)). now destruct e as [[x y] z].
  Qed.

  Lemma by_groups weight f : total (fun g => weight g * total f (held g)) groups =
    total (fun e => ind (negb (is_main G e)) * (weight (home e) * f (each role e))) hyperedges.
  Proof.
    transitivity (total (fun g => total (fun e =>
      ind (home e =? g)%nat * (ind (negb (is_main G e)) * (weight g * f (each role e)))) hyperedges) groups).
    - apply total_ext. intros g _. unfold held. rewrite total_map, total_filter, <- total_scale.
      apply total_ext. intros e _. destruct (negb _), (home e =? g)%nat; cbn [andb ind]; lia.
    - rewrite total_swap. apply total_ext. intros e member.
      apply (total_point (fun g => ind (negb (is_main G e)) * (weight g * f (each role e)))).
      now apply group_range, (structure G I good source T e).
  Qed.

  Lemma by_requests f : total f requests = total (fun e => ind (is_main G e) * f (asked G I e)) hyperedges.
  Proof. unfold requests. now rewrite total_map, total_filter. Qed.

  Lemma solution_size : size T = size requests + total (fun g => size (held g)) groups.
  Proof.
    rewrite (total_ext _ _ (fun g => 1 * total (fun _ => 1) (held g))) by (intros g _; rewrite total_size; lia).
    rewrite (by_groups (fun _ => 1)), (total_size _ requests), by_requests, <- total_add.
    rewrite <- (size_map _ _ (forget G)), total_size. apply total_ext. intros e _. now destruct (is_main G e).
  Qed.

  Lemma requests_legal r : In r requests -> legal I r /\ forall k, 0 < asks k r.
  Proof.
    intros (e & <- & [member main]%filter_In)%in_map_iff.
    destruct (structure G I good source T e solution member) as [range shape]. rewrite main in shape.
    split; [apply shape|]. destruct e as [[x y] z].
    intros [|[|k]]; [apply (value_positive I source 0)|apply (value_positive I source 1)|apply (value_positive I source 2)];
      now apply group_range, range.
  Qed.

  Lemma private_capacity r g : (3 <= r < w)%nat -> (g < length (A I))%nat -> load r (held g) <= 3.
  Proof.
    intros private range. set (here other := ind (g =? other)%nat).
    assert (one : total here groups = 1).
    { rewrite <- (total_point (fun _ => 1) g _ range). apply total_ext. intros other _. unfold here. lia. }
    pose proof (capacity r here (proj2 private) (fun other => ind_nonneg _)) as bound. rewrite one in bound.
    rewrite <- (total_point (fun other => load r (held other)) g _ range). unfold load. rewrite (by_groups here).
    etransitivity; [|exact bound]. apply total_le. intros [[x y] z] member.
    destruct (structure G I good source T _ solution member) as [_ shape]. unfold touch, home.
    cbn [over uses each third]. destruct (is_main G _); cbn [negb ind].
    - repeat apply Z.add_nonneg_nonneg; apply Z.mul_nonneg_nonneg; apply ind_nonneg.
    - destruct shape as (_ & _ & _ & -> & local & _). destruct (Nat.eqb_spec (role x) r); cbn [ind]; [rewrite local|]; lia.
  Qed.

  (** The ports of one value serve the main triples that ask for it and the fillers of its groups. *)
  Lemma port_capacity k (weight : Z -> Z) : (k < 3)%nat -> (forall x, 0 <= weight x) ->
    total (fun r => weight (asks k r)) requests + total (fun g => weight (value I k g) * load k (held g)) groups
    <= 3 * total (fun g => weight (value I k g)) groups.
  Proof.
    intros port signs. pose proof (wide G good).
    etransitivity; [|apply (capacity k (fun g => weight (value I k g))); [lia|auto]].
    unfold load. rewrite by_requests, (by_groups (fun g => weight (value I k g))), <- total_add.
    apply total_le. intros [[x y] z] member.
    destruct (structure G I good source T _ solution member) as [_ shape]. unfold touch, home.
    cbn [over uses each third]. destruct (is_main G _); cbn [negb ind].
    - destruct shape as [[= -> -> ->] _]. unfold value.
      destruct k as [|[|[|k]]]; cbn [asked values each asks class Nat.eqb ind]; lia.
    - destruct shape as (_ & of_y & of_z & _ & _ & same).
      replace (role y =? k)%nat with false by lia. replace (role z =? k)%nat with false by lia.
      destruct (Nat.eqb_spec (role x) k) as [<-|]; cbn [ind]; [rewrite same|]; lia.
  Qed.

  Lemma held_listed g : In g groups -> exists listed, In listed (carried G (fillers G)) /\ Permutation (held g) listed.
  Proof.
    intros [_ range]%in_seq. apply carried_complete.
    - intros p filler%(sound_fillers G good). unfold is_filler, balanced in filler.
      rewrite !andb_true_iff, Nat.leb_le, !Nat.ltb_lt in filler. split; [apply Nat.leb_le|]; apply filler.
    - intros p ([[x y] z] & <- & [member kind]%filter_In)%in_map_iff.
      destruct (structure G I good source T _ solution member) as [_ shape]. destruct (is_main G _); [discriminate|].
      apply shape.
    - intros r private. now apply private_capacity.
  Qed.

  (** What a group's port can add to the overuse. No main triple asks for a value above the target. *)
  Definition cover (k g : nat) : Z := if target I <? value I k g then 0 else freed k (held g).

  Lemma cover_range k g : 0 <= cover k g <= freed k (held g).
  Proof. unfold cover, freed. destruct (_ <? _); lia. Qed.

  Lemma overuse_covered k x : (k < 3)%nat ->
    demand k x requests <= supply I k x + total (fun g => ind (value I k g =? x) * cover k g) groups.
  Proof.
    intros port. unfold demand. destruct (Z.ltb_spec (target I) x) as [barrier|live].
    - rewrite total_zero.
      + apply Z.add_nonneg_nonneg; [unfold supply; lia|]. apply total_nonneg. intros g.
        apply Z.mul_nonneg_nonneg; [apply ind_nonneg|apply cover_range].
      + intros [[a b] c] [sum signs]%requests_legal. generalize (signs 0%nat) (signs 1%nat) (signs 2%nat).
        unfold legal in sum. destruct (Z.eqb_spec (asks k (a, b, c)) x) as [same|]; [|reflexivity].
        destruct k as [|[|k]]; cbn [asks] in *; lia.
    - pose proof (port_capacity k (fun y => ind (y =? x)) port (fun y => ind_nonneg _)) as bound. cbv beta in bound.
      unfold supply. rewrite count_total, <- (total_nth _ (class I k)), class_length by assumption.
      change (fun g => ind (nth g (class I k) 0 =? x)) with (fun g => ind (value I k g =? x)).
      enough (total (fun g => 2 * ind (value I k g =? x)) groups <=
              total (fun g => ind (value I k g =? x) * load k (held g) + ind (value I k g =? x) * cover k g) groups) as each
        by (rewrite total_scale, total_add in each; lia).
      apply total_le. intros g _. unfold cover, freed.
      destruct (Z.eqb_spec (value I k g) x), (Z.ltb_spec (target I) (value I k g)); cbn [ind]; lia.
  Qed.

  (** What a group takes from the solution before the decoder's share is left. *)
  Definition cost (g : nat) : Z := size (held g) + (cover 0 g + cover 1 g + cover 2 g).

  Theorem decoded : solves I (decode G I T) /\ size T - total cost groups <= size (decode G I T).
  Proof.
    destruct (repair_loss I requests groups cover) as [fitting many].
    - apply Forall_forall, requests_legal.
    - apply cover_range.
    - apply overuse_covered.
    - unfold decode. fold requests. split; [now apply place_solves|].
      unfold cost. rewrite place_size, total_add, solution_size. lia.
  Qed.

  (** Every missing triple leaves three copies unused, so the private deficit is at most 3d. *)
  Lemma private_deficit :
    total (fun g => 3 * (Z.of_nat w - 3) + -3 * size (held g) + load 0 (held g) + load 1 (held g) + load 2 (held g)) groups
    <= 3 * defect (symmetrise G I) T.
  Proof.
    assert (ports : forall k, (k < 3)%nat -> size requests + total (fun g => load k (held g)) groups <= 3 * size groups).
    { intros k port. generalize (port_capacity k (fun _ => 1) port (fun _ => Z.le_0_1)).
      now rewrite <- !total_size, total_scale, Z.mul_1_l. }
    assert (count : size groups = n I) by (unfold n, size; now rewrite seq_length).
    unfold defect. rewrite !total_add, total_const, total_scale, solution_size, image_size by assumption.
    generalize (ports 0%nat) (ports 1%nat) (ports 2%nat). rewrite count. lia.
  Qed.
End Counting.
