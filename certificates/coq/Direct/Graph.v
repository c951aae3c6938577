(** Hypergraphs in which every vertex lies in two edges, and the count behind 5q + k. *)

From Coq Require Import List ZArith Lia Bool.
From SN3DM Require Import Statement StatementDirect Proofs.Lists Proofs.Sums Proofs.Matchings Direct.Counts.
Import ListNotations.

Definition is_part (part : triple -> nat) : Prop := In part [first; second; third].
Definition on (part : triple -> nat) (v : nat) (e : triple) : Z := ind (part e =? v)%nat.
Definition star (H : hypergraph) (part : triple -> nat) (v : nat) : list triple :=
  filter (fun e => (part e =? v)%nat) (edges H).
Definition same_edge (e f : triple) : bool := ((first f =? first e) && (second f =? second e) && (third f =? third e))%nat.

(** At each vertex of the third part, the first edge that has a property. *)
Definition pick (H : hypergraph) (wanted : triple -> bool) : list triple :=
  flat_map (fun l => firstn 1 (filter wanted (star H third l))) (seq 0 (U H)).

Lemma first_part : is_part first. Proof. now left. Qed.
Lemma second_part : is_part second. Proof. right. now left. Qed.
Lemma third_part : is_part third. Proof. right. right. now left. Qed.
#[export] Hint Resolve first_part second_part third_part : core.

Lemma same_edge_spec e f : same_edge e f = true <-> e = f.
Proof.
  destruct e as [[i j] l], f as [[i' j'] l']. unfold same_edge. cbn [first second third].
  rewrite !andb_true_iff, !Nat.eqb_eq. split; [now intros ((-> & ->) & ->)|now intros [= -> -> ->]].
Qed.

Lemma on_nonneg part v e : 0 <= on part v e.
Proof. apply ind_nonneg. Qed.

Lemma on_degree part v L : total (on part v) L = Z.of_nat (count_occ Nat.eq_dec (map part L) v).
Proof.
  induction L as [|e L IH]; [reflexivity|]. rewrite total_cons, IH. unfold on. cbn [map count_occ].
  destruct (Nat.eq_dec (part e) v), (Nat.eqb_spec (part e) v); cbn [ind]; lia.
Qed.

Lemma once part L : NoDup (map part L) <-> forall v, total (on part v) L <= 1.
Proof. rewrite (NoDup_count_occ Nat.eq_dec). split; intros most v; specialize (most v); rewrite on_degree in *; lia. Qed.

Lemma vertex_count H : size (seq 0 (U H)) = side H.
Proof. unfold size. now rewrite seq_length. Qed.

Section Regular.
  Variable H : hypergraph.
  Hypothesis regular : two_regular H.

  Lemma side_positive : 0 < side H.
  Proof. destruct regular as (_ & some & _). unfold side. lia. Qed.

  Lemma edges_distinct : NoDup (edges H).
  Proof. apply regular. Qed.

  Lemma vertex_range part e : is_part part -> In e (edges H) -> (part e < U H)%nat.
  Proof.
    destruct regular as ((_ & range & _) & _ & second_ & third_ & _), e as [[i j] l].
    intros [<-|[<-|[<-|[]]]] inside%range; cbn; lia.
  Qed.

  Lemma degree_two part v : is_part part -> (v < U H)%nat -> total (on part v) (edges H) = 2.
  Proof. intros which range. destruct regular as (_ & _ & _ & _ & two). now rewrite on_degree, two. Qed.

  Lemma total_star f part v : total f (star H part v) = total (fun e => on part v e * f e) (edges H).
  Proof. apply total_filter. Qed.

  Lemma star_two part v : is_part part -> In v (seq 0 (U H)) ->
    exists e f, star H part v = [e; f] /\ In e (edges H) /\ In f (edges H) /\ part e = v /\ part f = v.
  Proof.
    intros which range%in_seq. assert (two : size (star H part v) = 2).
    { rewrite total_size, total_star, <- (degree_two part v) by (assumption || lia). apply total_ext. intros; lia. }
    pose proof (fun e => proj1 (filter_In (fun e => (part e =? v)%nat) e (edges H))) as inside. fold (star H part v) in inside.
    destruct (star H part v) as [|e [|f [|g rest]]]; try (unfold size in two; cbn [length] in two; lia).
    destruct (inside e) as (? & ?%Nat.eqb_eq), (inside f) as (? & ?%Nat.eqb_eq); cbn [In]; auto. now exists e, f.
  Qed.

  Lemma by_vertex part f : is_part part -> total f (edges H) = total (fun v => total f (star H part v)) (seq 0 (U H)).
  Proof.
    intros which. rewrite (total_ext _ _ _ _ (fun v _ => total_star f part v)), total_swap. apply total_ext.
    intros e inside. symmetry. apply (total_point (fun _ => f e)). now apply vertex_range.
  Qed.

  Lemma edge_count : size (edges H) = 2 * side H.
  Proof.
    rewrite total_size, (by_vertex first), <- vertex_count, <- total_const by auto. apply total_ext.
    intros v range. now destruct (star_two first v first_part range) as (e & f & -> & _).
  Qed.

  Lemma pick_part wanted g : (forall e, 0 <= g e) ->
    total g (pick H wanted) <= total (fun e => ind (wanted e) * g e) (edges H).
  Proof.
    intros signs. unfold pick. rewrite total_flat_map, (by_vertex third) by auto. apply total_le. intros l range.
    destruct (star_two third l third_part range) as (e & f & -> & _). pose proof (signs e). pose proof (signs f).
    rewrite !total_cons. cbn [filter]. destruct (wanted e), (wanted f); cbn [firstn ind]; rewrite ?total_cons, !total_nil; lia.
  Qed.

  Lemma pick_edges wanted : incl (pick H wanted) (edges H).
  Proof.
    intros g (l & range & inside)%in_flat_map. destruct (star_two third l third_part range) as (e & f & both & ? & ? & _).
    rewrite both in inside. cbn [filter] in inside. destruct (wanted e), (wanted f); cbn in inside; intuition congruence.
  Qed.

  Lemma pick_once wanted v : total (on third v) (pick H wanted) <= 1.
  Proof.
    apply Z.le_trans with (total (on (fun e => third e) v) (map (fun l => (O, O, l)) (seq 0 (U H)))).
    - unfold pick. rewrite total_flat_map, total_map. apply total_le. intros l range.
      destruct (star_two third l third_part range) as (e & f & -> & _ & _ & one & other). cbn [filter].
      pose proof (ind_nonneg (l =? v)%nat).
      destruct (wanted e), (wanted f); cbn [firstn]; rewrite ?total_cons, total_nil; unfold on; rewrite ?one, ?other; cbn [third]; lia.
    - apply once. rewrite map_map, map_id. apply seq_NoDup.
  Qed.

  (** [t e] counts the triples (u, v, c) of an edge, and [s e] its triples (c, w, a). *)
  Theorem counting (t s : triple -> Z) :
    (forall e, In e (edges H) -> 0 <= t e /\ 0 <= s e /\ t e + s e <= 3) ->
    (forall v, In v (seq 0 (U H)) ->
      total t (star H first v) <= 3 /\ total t (star H second v) <= 3 /\ total s (star H third v) <= 3) ->
    let M := pick H (fun e => 2 <=? t e) in
    matches H M /\ total t (edges H) + total s (edges H) <= 5 * side H + size M.
  Proof.
    intros at_edge at_vertex M. set (heavy := fun e => ind (2 <=? t e)).
    assert (apart : forall part, is_part part -> (forall v, In v (seq 0 (U H)) -> total t (star H part v) <= 3) -> NoDup (map part M)).
    { intros part which most. apply once. intros v. destruct (le_lt_dec (U H) v) as [beyond|range].
      - rewrite total_zero; [lia|]. intros e inside%pick_edges%(vertex_range part e which).
        unfold on. destruct (Nat.eqb_spec (part e) v); [lia|reflexivity].
      - eapply Z.le_trans; [apply pick_part, on_nonneg|].
        rewrite (total_ext _ _ (fun e => on part v e * heavy e)), <- total_star by (intros; apply Z.mul_comm).
        assert (member : In v (seq 0 (U H))) by (apply in_seq; lia). specialize (most v member).
        destruct (star_two part v which member) as (e & f & both & _). rewrite both, !total_cons, total_nil in *.
        unfold heavy. destruct (Z.leb_spec 2 (t e)), (Z.leb_spec 2 (t f)); cbn [ind]; lia. }
    split.
    - split; [|apply pick_edges]. split; [|split]; [apply apart; auto; intros v ?%at_vertex; lia..|apply once, pick_once].
    - assert (total t (edges H) <= 2 * side H + total heavy (edges H)).
      { rewrite (by_vertex first t), (by_vertex first heavy), <- vertex_count, <- total_const, <- total_add by auto.
        apply total_le. intros v range. destruct (at_vertex v range) as (most & _).
        destruct (star_two first v first_part range) as (e & f & both & ?%at_edge & ?%at_edge & _).
        rewrite both, !total_cons, !total_nil in *. unfold heavy.
        destruct (Z.leb_spec 2 (t e)), (Z.leb_spec 2 (t f)); cbn [ind]; lia. }
      enough (total s (edges H) + total heavy (edges H) <= 3 * side H + size M) by lia.
      unfold M, pick. rewrite total_size, total_flat_map, (by_vertex third s), (by_vertex third heavy) by auto.
      rewrite <- vertex_count, <- total_const, <- !total_add. apply total_le. intros v range.
      destruct (at_vertex v range) as (_ & _ & most).
      destruct (star_two third v third_part range) as (e & f & both & ?%at_edge & ?%at_edge & _).
      rewrite both, !total_cons, !total_nil in *. unfold heavy. cbn [filter].
      destruct (Z.leb_spec 2 (t e)), (Z.leb_spec 2 (t f)); cbn [ind firstn]; rewrite ?total_cons, total_nil; lia.
  Qed.

  (** An edge meets at most three others. *)
  Lemma meets_few m : In m (edges H) -> total (fun e => ind (negb (avoids m e))) (edges H) <= 4.
  Proof.
    intros inside. pose proof (total_single _ same_edge (fun _ => 2) m _ (same_edge_spec m) edges_distinct inside) as itself.
    pose proof (fun part which => degree_two part (part m) which (vertex_range part m which inside)) as two.
    enough (total (fun e => ind (negb (avoids m e)) + ind (same_edge m e) * 2) (edges H) <=
      total (fun e => on first (first m) e + on second (second m) e + on third (third m) e) (edges H)) as most.
    { rewrite !total_add, itself, !two in most by auto. lia. }
    apply total_le. intros e _. unfold avoids, same_edge, on.
    destruct (first e =? _)%nat, (second e =? _)%nat, (third e =? _)%nat; cbn; lia.
  Qed.

  Theorem half_matches k : optimum (matches H) k -> side H <= 2 * k.
  Proof.
    intros ((M & (apart & inside) & <-) & largest).
    enough (size (edges H) <= 4 * size M) by (rewrite edge_count in *; lia).
    apply Z.le_trans with (total (fun e => total (fun m => ind (negb (avoids m e))) M) (edges H)).
    - rewrite total_size. apply total_le. intros e member. apply Z.nlt_ge. intros none.
      assert (free : forall m, In m M -> first e <> first m /\ second e <> second m /\ third e <> third m).
      { intros m chosen. apply avoids_spec.
        pose proof (total_member _ (fun m => ind (negb (avoids m e))) m M (fun _ => ind_nonneg _) chosen) as least.
        cbn beta in least. destruct (avoids m e); [reflexivity|cbn [negb ind] in least; lia]. }
      enough (matches H (e :: M)) as larger%largest by (rewrite size_cons in larger; lia).
      split; [|now apply incl_cons]. destruct apart as (? & ? & ?).
      repeat split; (constructor; [intros (m & ? & ?%free)%in_map_iff; lia|assumption]).
    - rewrite total_swap, <- total_const. apply total_le. intros m chosen. now apply meets_few, inside.
  Qed.
End Regular.
