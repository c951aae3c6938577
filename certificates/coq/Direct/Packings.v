(** From a matching to a packing of 5q + k triples, and back, under any faithful weights. *)

From Coq Require Import List ZArith Lia Bool.
From SN3DM Require Import Statement StatementDirect Maps.Requests Proofs.Lists Proofs.Sums.
From SN3DM Require Import Direct.Counts Direct.Graph Direct.Items.
Import ListNotations.

Definition twin (e f : triple) : Z := ind (same (c_of e) (c_of f)).

(** Edges on one pair share its triples: each in turn takes as many as it has room for. *)
Fixpoint share (room wanted : triple -> Z) (E : list triple) (g : triple) : Z :=
  match E with
  | [] => 0
  | e :: rest =>
    let taken := Z.min (room e) (wanted e) in
    if same_edge e g then taken else share room (fun f => wanted f - twin f e * taken) rest g
  end.

Section Maps.
  Variables (H : hypergraph) (wt : item -> Z).

  Definition triples (lefts rights : list triple) : list request :=
    map (fun e => (wt (u_ (first e)), wt (v_ (second e)), wt (c_of e))) lefts ++
    map (fun e => (wt (c_of e), wt (w_ (third e)), wt (a_of e))) rights.

  Definition outside (M : list triple) (e : triple) : bool := negb (existsb (same_edge e) M).
  Definition packed (M : list triple) : list request := triples (edges H ++ M) (edges H ++ pick H (outside M)).

  Definition rights_of (R : list request) (e : triple) : Z := uses R (wt (a_of e)).
  Definition lefts_of (R : list request) : triple -> Z :=
    share (fun e => 3 - rights_of R e)
      (fun e => uses R (wt (c_of e)) - total (fun f => twin e f * rights_of R f) (edges H)) (edges H).
  Definition unpacked (R : list request) : list triple := pick H (fun e => 2 <=? lefts_of R e).
End Maps.

Lemma twin_cases e f : twin e f = 1 /\ c_of f = c_of e \/ twin e f = 0 /\ c_of f <> c_of e.
Proof. unfold twin. rewrite <- same_spec. destruct (same _ _); cbn; auto. Qed.

Lemma share_ext room E g : forall wanted other, (forall e, In e E -> wanted e = other e) ->
  share room wanted E g = share room other E g.
Proof.
  induction E as [|e E IH]; intros wanted other equal; [reflexivity|]. cbn [share]. rewrite equal by now left.
  destruct (same_edge e g); [reflexivity|]. apply IH. intros f inside. rewrite equal; auto with datatypes.
Qed.

Lemma share_spec room E : NoDup E -> (forall e, In e E -> 0 <= room e) -> forall wanted,
  (forall e f, c_of e = c_of f -> wanted e = wanted f) -> (forall e, 0 <= wanted e) ->
  (forall e, In e E -> 0 <= share room wanted E e <= room e) /\
  forall g, total (fun e => twin g e * share room wanted E e) E = Z.min (wanted g) (total (fun e => twin g e * room e) E).
Proof.
  induction 1 as [|e E fresh _ IH]; intros roomy wanted alike signs.
  { split; [easy|]. intros g. rewrite !total_nil. specialize (signs g). lia. }
  cbn [share]. set (taken := Z.min (room e) (wanted e)). pose proof (roomy e (or_introl eq_refl)). pose proof (signs e).
  destruct (IH (fun f inside => roomy f (or_intror inside)) (fun f => wanted f - twin f e * taken)) as (range & sums).
  { intros f g equal. unfold twin. now rewrite (alike f g), equal. }
  { intros f. specialize (signs f). destruct (twin_cases f e) as [(-> & ?%alike)|(-> & _)]; lia. }
  assert (later : forall f, In f E -> same_edge e f = false).
  { intros f inside. apply not_true_is_false. now intros <-%same_edge_spec. }
  pose proof (proj2 (same_edge_spec e e) eq_refl) as itself. split.
  - intros f [<-|inside]; [rewrite itself; lia|rewrite later; auto].
  - intros g. rewrite !total_cons, itself. erewrite total_ext by (intros f ->%later; reflexivity). rewrite sums.
    assert (0 <= total (fun f => twin g f * room f) E).
    { rewrite <- (total_zero _ (fun _ => 0) E) by easy. apply total_le. intros f inside.
      apply Z.mul_nonneg_nonneg; [apply ind_nonneg|auto with datatypes]. }
    destruct (twin_cases g e) as [(-> & ?%alike)|(-> & _)]; lia.
Qed.

Section Proofs.
  Variables (H : hypergraph) (wt : item -> Z).
  Hypotheses (regular : two_regular H) (sound : faithful H wt).

  Definition is (x : item) (y : item) : Z := ind (same x y).

  (** How often an item is used by the triples of two lists of edges, and how often it is there. *)
  Definition used (lefts rights : list triple) (x : item) : Z :=
    match x with
    | u_ v => total (on first v) lefts
    | v_ v => total (on second v) lefts
    | w_ v => total (on third v) rights
    | c_ i j => total (twin (i, j, O)) lefts + total (twin (i, j, O)) rights
    | a_ i j l => total (fun e => ind (same_edge (i, j, l) e)) rights
    end.
  Definition copies (x : item) : Z := match x with c_ i j => total (twin (i, j, O)) (edges H) | _ => 1 end.

  Lemma total_triples g lefts rights : total (across g) (triples wt lefts rights) =
    total (left_sum (fun x => g (wt x))) lefts + total (right_sum (fun x => g (wt x))) rights.
  Proof. unfold triples. now rewrite total_app, !total_map. Qed.

  Lemma uses_used lefts rights x : incl lefts (edges H) -> incl rights (edges H) -> has H x ->
    uses (triples wt lefts rights) (wt x) = used lefts rights x.
  Proof.
    intros one other present. unfold uses. rewrite total_triples.
    rewrite (total_ext _ _ (left_sum (is x)) lefts), (total_ext _ _ (right_sum (is x)) rights).
    2: intros e (? & ? & ? & ? & ?)%other%(edge_has H regular); unfold right_sum; now rewrite !(tells _ _ sound).
    2: intros e (? & ? & ? & ? & ?)%one%(edge_has H regular); unfold left_sum; now rewrite !(tells _ _ sound).
    unfold left_sum, right_sum, is. rewrite !total_add.
    destruct x; cbn [same c_of a_of ind used]; rewrite !total_const; unfold on, twin, same_edge; cbn [same c_of first second third]; lia.
  Qed.

  Lemma edge_once e : In e (edges H) -> total (fun f => ind (same_edge e f)) (edges H) = 1.
  Proof.
    intros inside. rewrite <- (total_single _ same_edge (fun _ => 1) e _ (same_edge_spec e) (edges_distinct H regular) inside) at 1.
    apply total_ext. intros; lia.
  Qed.

  Lemma supply_copies x : has H x -> supply (map wt (items H)) (wt x) = copies x.
  Proof.
    intros present. unfold supply. rewrite total_map, (total_ext _ _ (is x)) by (intros y ?%items_has; now apply sound).
    assert (vertex : forall v, (v < U H)%nat -> total (fun g => ind (g =? v)%nat) (seq 0 (U H)) = 1).
    { intros v range. rewrite <- (total_point (fun _ => 1) v _ range) at 1. apply total_ext. intros g _. rewrite Nat.eqb_sym. lia. }
    unfold items, is. rewrite !total_app, !total_map.
    destruct x; cbn [same c_of a_of ind copies has] in *; rewrite !total_const, ?vertex by assumption; try lia.
    - unfold twin. cbn [same c_of first second]. lia.
    - apply edge_once in present. unfold same_edge in present. cbn [first second third] in present. lia.
  Qed.

  (** * The lift *)

  Lemma outside_spec M e : outside M e = false <-> In e M.
  Proof.
    unfold outside. rewrite negb_false_iff, existsb_exists.
    split; [now intros (f & ? & <-%same_edge_spec) || now intros (f & ? & ->%same_edge_spec)|]. exists e. now rewrite same_edge_spec.
  Qed.

  Lemma spare_count M : matches H M -> size (pick H (outside M)) = side H.
  Proof.
    intros ((_ & _ & apart) & _). unfold pick. rewrite total_size, total_flat_map, <- vertex_count, total_size.
    apply total_ext. intros l range. pose proof (NoDup_filter (fun e => (third e =? l)%nat) (edges_distinct H regular)) as distinct.
    fold (star H third l) in distinct. destruct (star_two H regular third l third_part range) as (e & f & both & _ & _ & one & other).
    rewrite both in *. cbn [filter]. destruct (outside M e) eqn:here, (outside M f) eqn:there; try reflexivity.
    apply outside_spec in here, there. rewrite once in apart. specialize (apart l).
    assert (incl [e; f] M) as inside by (intros g [<-|[<-|[]]]; assumption).
    pose proof (total_part _ (on third l) _ _ (on_nonneg _ _) distinct inside) as most.
    rewrite !total_cons, total_nil in most. unfold on at 1 2 in most. rewrite one, other, Nat.eqb_refl in most. cbn [ind] in most. lia.
  Qed.

  Lemma once_more M g : matches H M -> (forall e, 0 <= g e) -> total g M + total g (pick H (outside M)) <= total g (edges H).
  Proof.
    intros ((apart & _) & inside) signs. rewrite (total_parted _ g (outside M) (edges H)), Z.add_comm.
    apply Z.add_le_mono; [rewrite total_filter; now apply pick_part|].
    apply total_part; [assumption|eapply NoDup_map_inv, apart|].
    intros e chosen. apply filter_In. split; [auto|]. now apply outside_spec in chosen as ->.
  Qed.

  Theorem packed_packing M : matches H M ->
    packing (map wt (items H)) (packed H wt M) /\ size (packed H wt M) = 5 * side H + size M.
  Proof.
    intros matching. pose proof matching as ((firsts & seconds & _) & inside). rewrite once in firsts, seconds. unfold packed.
    assert (one : incl (edges H ++ M) (edges H)) by auto using incl_app, incl_refl.
    assert (other : incl (edges H ++ pick H (outside M)) (edges H)) by auto using incl_app, incl_refl, pick_edges.
    split; [split|].
    - intros r [(e & <- & _)%in_map_iff|(e & <- & _)%in_map_iff]%in_app_or; apply (allows _ _ sound e).
    - intros y. apply Z.nlt_ge. intros over. assert (exists x, has H x /\ y = wt x) as (x & present & ->).
      { rewrite supply_count in over. assert (0 < uses (packed H wt M) y) as (r & member & hits)%total_witness by (unfold packed; lia).
        apply in_app_or in member as [(e & <- & (? & ? & ? & ? & ?)%one%(edge_has H regular))%in_map_iff|
          (e & <- & (? & ? & ? & ? & ?)%other%(edge_has H regular))%in_map_iff]; cbn [across] in hits; unfold hit in hits;
        repeat match type of hits with context [wt ?x =? y] => destruct (Z.eqb_spec (wt x) y); [now exists x|] end; easy. }
      rewrite uses_used, supply_copies in over by assumption.
      destruct x as [v|v|v|i j|i j l]; cbn [used copies has] in *; rewrite !total_app, ?degree_two in over by auto.
      + specialize (firsts v). lia.
      + specialize (seconds v). lia.
      + pose proof (pick_once H regular (outside M) v). lia.
      + pose proof (once_more M (twin (i, j, O)) matching (fun _ => ind_nonneg _)). lia.
      + pose proof (once_more M (fun e => ind (same_edge (i, j, l) e)) matching (fun _ => ind_nonneg _)).
        pose proof (total_nonneg _ (fun e => ind (same_edge (i, j, l) e)) M (fun _ => ind_nonneg _)).
        apply edge_once in present. lia.
    - unfold triples. rewrite size_app, !size_map, !size_app, spare_count, edge_count by assumption. lia.
  Qed.

  (** * The decoder *)

  Lemma two_kinds (R : list request) : (forall a b c, In (a, b, c) R -> a + b + c = 0 /\ incl [a; b; c] (map wt (items H))) ->
    exists lefts rights, incl lefts (edges H) /\ incl rights (edges H) /\ size R = size lefts + size rights /\
      forall y, uses R y = uses (triples wt lefts rights) y.
  Proof.
    induction R as [|[[a b] c] R IH]; intros lawful; [now exists [], []|].
    destruct IH as (lefts & rights & one & other & sizes & sums); [auto with datatypes|].
    destruct (lawful a b c (or_introl eq_refl)) as (zero & present).
    assert (exists x y z, (a, b, c) = (wt x, wt y, wt z) /\ has H x /\ has H y /\ has H z) as (x & y & z & [= -> -> ->] & ? & ? & ?).
    { rewrite incl_Forall_in_iff, !Forall_cons_iff, !in_map_iff in present.
      destruct present as ((x & <- & ?) & (y & <- & ?) & (z & <- & ?) & _). exists x, y, z. auto using items_has. }
    destruct (forbids _ _ sound x y z) as (e & inside & [kind|kind]); [assumption..|exists (e :: lefts), rights|exists lefts, (e :: rights)].
    all: repeat split; auto using incl_cons; [rewrite !size_cons; lia|]; intros v; specialize (sums v); unfold uses in *.
    all: rewrite total_cons; unfold request in *; rewrite sums, !total_triples, total_cons, <- kind; cbn [across]; lia.
  Qed.

  Lemma by_edge (g : triple -> Z) L : incl L (edges H) ->
    total (fun e => g e * total (fun f => ind (same_edge e f)) L) (edges H) = total g L.
  Proof.
    intros inside. erewrite total_ext by (intros; symmetry; apply total_scale). rewrite total_swap. apply total_ext.
    intros f member%inside. rewrite <- (total_single _ same_edge g f _ (same_edge_spec f) (edges_distinct H regular) member).
    apply total_ext. intros e _. rewrite Z.mul_comm. do 2 f_equal. apply eq_true_iff_eq. now rewrite !same_edge_spec.
  Qed.

  (** Counts that agree on each pair agree on anything that depends on the pair alone. *)
  Lemma by_pair (t : triple -> Z) L (g : nat -> nat -> Z) : incl L (edges H) ->
    (forall e, total (fun f => twin e f * t f) (edges H) = total (twin e) L) ->
    total (fun e => g (first e) (second e) * t e) (edges H) = total (fun e => g (first e) (second e)) L.
  Proof.
    intros inside pairs. set (all := fun h : nat -> nat -> Z => total (fun i => total (h i) (seq 0 (U H))) (seq 0 (U H))).
    assert (spread : forall K (h : triple -> Z), incl K (edges H) ->
      total (fun e => g (first e) (second e) * h e) K = all (fun i j => g i j * total (fun f => twin (i, j, O) f * h f) K)).
    { intros K h among. unfold all. symmetry.
      erewrite total_ext; [|intros i _; erewrite total_ext; [apply total_swap|intros j _; symmetry; apply total_scale]].
      rewrite total_swap. apply total_ext. intros e (one & other & _)%among%(edge_has H regular).
      rewrite <- (total_point (fun i => g i (second e) * h e) _ _ one). apply total_ext. intros i _.
      rewrite <- (total_point (fun j => g i j * h e) _ _ other), <- total_scale. apply total_ext. intros j _.
      unfold twin. cbn [same c_of]. change (first (i, j, O)) with i. change (second (i, j, O)) with j.
      destruct (first e =? i)%nat, (second e =? j)%nat; cbn [ind andb]; lia. }
    rewrite (total_ext _ _ (fun e => g (first e) (second e) * 1) L), !spread by (auto using incl_refl; intros; lia).
    apply total_ext. intros i _. apply total_ext. intros j _. f_equal. rewrite pairs. apply total_ext. intros; lia.
  Qed.

  Theorem unpacked_matches R : packing (map wt (items H)) R ->
    matches H (unpacked H wt R) /\ size R <= 5 * side H + size (unpacked H wt R).
  Proof.
    intros fitting. destruct (two_kinds R) as (lefts & rights & one & other & sizes & sums).
    { intros a b c inside. split; [exact (proj1 fitting _ inside)|].
      destruct (packing_items _ _ _ _ _ fitting inside) as (? & ? & ?). now intros x [<-|[<-|[<-|[]]]]. }
    assert (counted : forall x, has H x -> uses R (wt x) = used lefts rights x /\ used lefts rights x <= 3 * copies x).
    { intros x present. rewrite <- supply_copies, <- uses_used, <- sums by assumption. split; [reflexivity|apply fitting]. }
    set (s := rights_of wt R). set (t := lefts_of H wt R).
    assert (at_a : forall e, In e (edges H) -> s e = total (fun f => ind (same_edge e f)) rights /\ s e <= 3).
    { intros [[i j] l] inside. destruct (counted (a_ i j l) inside) as (equal & most). unfold s, rights_of, a_of.
      cbn [first second third]. now rewrite equal. }
    assert (of_rights : forall g, total (fun e => g e * s e) (edges H) = total g rights).
    { intros g. rewrite <- (by_edge g rights other). apply total_ext. now intros e (<- & _)%at_a. }
    assert (at_c : forall e, In e (edges H) -> uses R (wt (c_of e)) = total (twin e) lefts + total (twin e) rights /\
      total (twin e) lefts + total (twin e) rights <= 3 * total (twin e) (edges H)).
    { intros e (_ & _ & _ & present & _)%(edge_has H regular). exact (counted _ present). }
    assert (agree : forall e, In e (edges H) -> t e = share (fun e => 3 - s e) (fun e => total (twin e) lefts) (edges H) e).
    { intros e _. apply share_ext. intros f (equal & _)%at_c. fold s. rewrite of_rights. lia. }
    destruct (share_spec (fun e => 3 - s e) (edges H) (edges_distinct H regular)) with (wanted := fun e => total (twin e) lefts)
      as (range & shares); [intros e ?%at_a; lia|unfold twin; now intros e f ->|intros; apply total_nonneg; intros; apply ind_nonneg|].
    assert (of_lefts : forall g, total (fun e => g (first e) (second e) * t e) (edges H) = total (fun e => g (first e) (second e)) lefts).
    { intros g. apply by_pair; [assumption|]. intros e. erewrite total_ext by (intros f ->%agree; reflexivity). rewrite shares.
      apply Z.min_l. rewrite (total_ext _ _ (fun f => 3 * twin e f + -1 * (twin e f * s f)) (edges H)) by (intros; lia).
      rewrite total_add, !total_scale, of_rights. destruct (Z_lt_le_dec 0 (total (twin e) (edges H))) as [some|none].
      - apply total_witness in some as (f & (_ & most)%at_c & meets).
        destruct (twin_cases e f) as [(_ & equal)|(? & _)]; [|lia]. unfold twin in *. rewrite equal in most. lia.
      - assert (empty : forall f, In f (edges H) -> twin e f = 0).
        { intros f inside. pose proof (total_member _ (twin e) f _ (fun _ => ind_nonneg _) inside). destruct (twin_cases e f); lia. }
        rewrite !total_zero; auto. lia. }
    destruct (counting H regular t s) as (matching & most).
    - intros e inside. rewrite agree by assumption. specialize (range e inside). destruct (at_a e inside) as (equal & _).
      pose proof (total_nonneg _ (fun f => ind (same_edge e f)) rights (fun _ => ind_nonneg _)). lia.
    - intros v (_ & present)%in_seq. rewrite !total_star, of_rights.
      pose proof (of_lefts (fun i _ => ind (i =? v)%nat)) as at_u. pose proof (of_lefts (fun _ j => ind (j =? v)%nat)) as at_v.
      unfold on at 1 2. rewrite at_u, at_v. repeat split; [apply (counted (u_ v))|apply (counted (v_ v))|apply (counted (w_ v))]; exact present.
    - split; [exact matching|]. rewrite sizes, (total_size _ lefts), (total_size _ rights), <- of_rights, <- (of_lefts (fun _ _ => 1)), !total_scale.
      unfold unpacked. fold t. lia.
  Qed.
End Proofs.
