(** The charging of docs/sharper.md for the hub gadget: 12 m + r + k is at most 764/5 of a largest matching's size k.
    Charges are multiplied by 5, so that they are integers. *)

From Coq Require Import List ZArith Bool Lia.
From SN3DM Require Import Statement StatementGadgets Maps.Symmetric Maps.Gap.
From SN3DM Require Import Proofs.Lists Proofs.Sums Proofs.Pairs.
Import ListNotations.

Lemma occurs_In v l : occurs v l = true <-> In v l.
Proof.
  unfold occurs. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq. split; [now intros (u & member & ->)|eauto].
Qed.

Lemma disjoint_parts M : disjoint M <-> forall k, (k < 3)%nat -> NoDup (map (part k) M).
Proof.
  split; [now intros (firsts & seconds & thirds) [|[|k]] _|]. intros each.
  repeat split; [apply (each 0%nat)|apply (each 1%nat)|apply (each 2%nat)]; auto.
Qed.

Lemma some_member {T} (l : list T) : 0 < size l -> exists x, In x l.
Proof. destruct l as [|x l]; [easy|]. exists x. apply in_eq. Qed.

Lemma total_at_most {T} (f : T -> Z) c l : (forall x, In x l -> f x <= c) -> total f l <= c * size l.
Proof. rewrite <- total_const. apply total_le. Qed.

Section Charging.
  Variables (H : hypergraph) (M : list triple).
  Notation E := (edges H).

  Definition through (k v : nat) : list triple := filter (fun e => part k e =? v)%nat E.
  Definition covered (k : nat) (e : triple) : bool := occurs (part k e) (map (part k) M).
  Definition covers (e : triple) : Z := ind (covered 0 e) + ind (covered 1 e) + ind (covered 2 e).

  (** The edges whose only covered vertex is that of f in part k. *)
  Definition lone (k : nat) (f : triple) : list triple := filter (fun e => covers e =? 1) (through k (part k f)).

  (** An uncovered vertex costs 60. Its only edge pays all of that, and one of several pays half. *)
  Definition share (k : nat) (e : triple) : Z :=
    if covered k e then 0 else if size (through k (part k e)) <=? 1 then 60 else 30.

  Hypotheses (graph : bounded H) (matching : matches H M) (largest : forall N, matches H N -> size N <= size M).

  Lemma share_range k e : 0 <= share k e <= 60.
  Proof. unfold share. now destruct (covered k e), (size (through k (part k e)) <=? 1). Qed.

  Lemma in_through k v e : In e (through k v) <-> In e E /\ part k e = v.
  Proof. unfold through. now rewrite filter_In, Nat.eqb_eq. Qed.

  Lemma through_small k v : size (through k v) <= 3.
  Proof.
    assert (degree : (count_occ Nat.eq_dec (map (part k) E) v <= 3)%nat) by (apply graph; destruct k as [|[|k]]; cbn; auto).
    enough (length (through k v) = count_occ Nat.eq_dec (map (part k) E) v) by (unfold size; lia).
    unfold through. clear. induction E as [|e rest IH]; [reflexivity|]. cbn [filter map count_occ].
    destruct (Nat.eqb_spec (part k e) v), (Nat.eq_dec (part k e) v); cbn [length]; congruence.
  Qed.

  Lemma by_vertex k (x : triple -> Z) vs : NoDup vs ->
    total (fun v => total x (through k v)) vs = total (fun e => ind (occurs (part k e) vs) * x e) E.
  Proof.
    induction 1 as [|v vs fresh _ IH]; [symmetry; now apply total_zero|].
    rewrite total_cons, IH. unfold through. rewrite total_filter, <- total_add. apply total_ext. intros e _.
    change (occurs (part k e) (v :: vs)) with ((part k e =? v)%nat || occurs (part k e) vs).
    destruct (Nat.eqb_spec (part k e) v) as [->|_]; cbn [orb ind]; [|lia].
    rewrite <- occurs_In in fresh. destruct (occurs v vs); [easy|cbn [ind]; lia].
  Qed.

  Lemma covered_at k e f : In f M -> part k e = part k f -> covered k e = true.
  Proof. intros member same. apply occurs_In. rewrite same. now apply in_map. Qed.

  Lemma covers_matched f : In f M -> covers f = 3.
  Proof. intros member. unfold covers. now rewrite !(covered_at _ f f). Qed.

  Lemma lone_spec j f e : (j < 3)%nat -> In f M -> In e (lone j f) ->
    In e E /\ part j e = part j f /\ forall k, (k < 3)%nat -> k <> j -> covered k e = false.
  Proof.
    intros range member [[edge same]%in_through one%Z.eqb_eq]%filter_In. do 2 (split; [assumption|]).
    intros k other differs. apply (covered_at j e f member) in same. unfold covers in one.
    destruct j as [|[|[|j]]], k as [|[|[|k]]]; try lia; now destruct (covered 0 e), (covered 1 e), (covered 2 e).
  Qed.

  (** * No edge can be added, and no edge be exchanged for two *)

  Lemma some_covered e : In e E -> covers e <> 0.
  Proof.
    intros edge none. enough (size (e :: M) <= size M) by (rewrite size_cons in *; lia). apply largest.
    split; [|now apply incl_cons, matching]. apply disjoint_parts. intros k range.
    constructor; [|now apply disjoint_parts; [apply matching|]]. rewrite <- occurs_In. change (covered k e <> true).
    unfold covers in none. destruct k as [|[|[|k]]]; try lia; now destruct (covered 0 e), (covered 1 e), (covered 2 e).
  Qed.

  Definition all_parts (i j k : nat) : Prop := (i < 3 /\ j < 3 /\ k < 3 /\ i <> j /\ j <> k /\ i <> k)%nat.

  Lemma exchange i j k f e g : all_parts i j k -> In f M -> In e (lone i f) -> In g (lone j f) -> part k e = part k g.
  Proof.
    unfold all_parts. intros parts member (edge_e & at_e & free_e)%lone_spec (edge_g & at_g & free_g)%lone_spec;
      try easy.
    destruct (Nat.eq_dec (part k e) (part k g)) as [|apart]; [assumption|exfalso].
    destruct (in_split _ _ member) as (before & after & whole).
    assert (rest : incl (before ++ after) M) by (rewrite whole; auto with datatypes).
    enough (more : size (e :: g :: before ++ after) <= size M) by (rewrite whole, !size_cons, !size_app, size_cons in more; lia).
    apply largest. split; [|do 2 (apply incl_cons; [assumption|]); exact (incl_tran rest (proj2 matching))].
    apply disjoint_parts. intros c range. pose proof (proj1 (disjoint_parts M) (proj1 matching) c range) as distinct.
    rewrite whole, map_app in distinct. apply NoDup_remove in distinct as [distinct released].
    rewrite <- map_app in distinct, released.
    assert (fresh : forall x, part c x = part c f \/ covered c x = false -> ~ In (part c x) (map (part c) (before ++ after))).
    { intros x [->|free]; [assumption|]. intros used%(incl_map _ rest)%occurs_In. unfold covered in free. congruence. }
    constructor; [intros [same|used]; [|revert used]|constructor; [|assumption]].
    - assert (c = i \/ c = j \/ c = k) as [-> |[-> | ->]] by lia; [| |congruence].
      + rewrite at_e in same. apply (covered_at i g f member) in same. rewrite free_g in same; [easy|lia..].
      + rewrite at_g in same. symmetry in same. apply (covered_at j e f member) in same. rewrite free_e in same; [easy|lia..].
    - apply fresh. destruct (Nat.eq_dec c i) as [->|]; auto.
    - apply fresh. destruct (Nat.eq_dec c j) as [->|]; auto.
  Qed.

  (** * The lone edges at one matching edge *)

  Lemma lone_distinct k f : NoDup (lone k f).
  Proof. apply NoDup_filter, NoDup_filter, graph. Qed.

  Lemma lone_few k f : In f M -> 0 <= size (lone k f) <= 2.
  Proof.
    intros member. split; [apply size_nonneg|]. enough (size (f :: lone k f) <= 3) by (rewrite size_cons in *; lia).
    rewrite <- (through_small k (part k f)). apply size_incl.
    - constructor; [|apply lone_distinct]. intros [_ one]%filter_In. now rewrite covers_matched in one.
    - apply incl_cons; [|apply incl_filter]. apply in_through. split; [now apply matching|reflexivity].
  Qed.

  Lemma lone_meet i j k f e : all_parts i j k -> In f M -> In e (lone i f) -> 0 < size (lone j f) ->
    size (lone i f) + size (lone j f) <= size (through k (part k e)).
  Proof.
    intros parts member of_e [g of_g]%some_member. pose proof (fun x y => exchange i j k f x y parts member) as meet.
    unfold all_parts in parts. rewrite <- size_app. apply size_incl.
    - apply NoDup_append; try apply lone_distinct. intros x (_ & _ & free)%lone_spec (_ & same & _)%lone_spec; try easy.
      apply (covered_at j x f member) in same. rewrite free in same; [easy|lia..].
    - intros x [of_x|of_x]%in_app_or; apply in_through; (split; [now apply lone_spec in of_x|]).
      + now rewrite (meet x g), (meet e g).
      + symmetry. now apply meet.
  Qed.

  (** If two parts have lone edges, there are at most three, and they share their vertex in the third part. *)
  Lemma lone_pair i j k f : all_parts i j k -> In f M ->
    size (lone i f) + size (lone j f) <= 3 /\ total (share k) (lone i f) <= 60 * size (lone i f) /\
    (0 < size (lone j f) -> total (share k) (lone i f) <= 30 * size (lone i f)).
  Proof.
    intros parts member. pose proof (fun e => lone_meet i j k f e parts member) as meet. repeat split.
    - generalize (lone_few i f member) (lone_few j f member). destruct (Z_lt_le_dec 0 (size (lone i f))) as [some|]; [|lia].
      destruct (some_member _ some) as [e of_e]. generalize (meet e of_e) (through_small k (part k e)). lia.
    - apply total_at_most. intros e _. apply share_range.
    - intros others. apply total_at_most. intros e of_e. specialize (meet e of_e others).
      assert (0 < size (lone i f)) by (destruct (lone i f); easy).
      unfold share. destruct (covered k e), (Z.leb_spec (size (through k (part k e))) 1); lia.
  Qed.

  (** * The charging *)

  (** A covered vertex pays [base] for each of its edges, and [extra] more for a lone one. *)
  Definition paid (k : nat) (base : Z) (extra : triple -> Z) (e : triple) : Z :=
    ind (covered k e) * (base + ind (covers e =? 1) * extra e).

  Lemma paid_total k base extra : (k < 3)%nat -> 0 <= base ->
    total (paid k base extra) E <= 3 * base * size M + total (fun f => total extra (lone k f)) M.
  Proof.
    intros range sign. unfold paid, covered. rewrite <- by_vertex by (apply disjoint_parts; [apply matching|assumption]).
    rewrite total_map, <- total_const, <- total_add. apply total_le. intros f _.
    unfold lone. rewrite total_add, total_const, (total_filter _ extra). generalize (through_small k (part k f)). nia.
  Qed.

  (** An edge with three covered vertices, as those of M are, is paid [spare] more than it costs. *)
  Lemma charging cost spare most b0 b1 b2 x0 x1 x2 : 0 <= spare -> 0 <= b0 -> 0 <= b1 -> 0 <= b2 ->
    (forall e, covers e <> 0 -> cost e + spare * ind (covers e =? 3) <= paid 0 b0 x0 e + paid 1 b1 x1 e + paid 2 b2 x2 e) ->
    (forall f, In f M -> total x0 (lone 0 f) + total x1 (lone 1 f) + total x2 (lone 2 f) <= most) ->
    total cost E <= (3 * (b0 + b1 + b2) + most - spare) * size M.
  Proof.
    intros sign sign0 sign1 sign2 each local%total_at_most.
    pose proof (total_le _ _ _ E (fun e edge => each e (some_covered e edge))) as all.
    rewrite !total_add in local. rewrite !total_add, total_scale in all.
    assert (matched : size M <= total (fun e => ind (covers e =? 3)) E).
    { rewrite total_size, (total_ext _ _ (fun e => ind (covers e =? 3)) M) by now intros f ->%covers_matched.
      apply total_part; [intros e; apply ind_nonneg|apply (NoDup_map_inv first), matching|apply matching]. }
    apply (Z.mul_le_mono_nonneg_l _ _ spare sign) in matched.
    generalize (paid_total 0 b0 x0) (paid_total 1 b1 x1) (paid_total 2 b2 x2). lia.
  Qed.

  Lemma edges_few : size E <= 6 * size M.
  Proof.
    enough (twice : total (fun _ => 2) E <= (3 * (1 + 1 + 1) + 4 - 1) * size M) by (rewrite total_const in twice; lia).
    apply charging with (x0 := fun _ => 1) (x1 := fun _ => 1) (x2 := fun _ => 1); try easy.
    - intros e. unfold paid, covers. now destruct (covered 0 e), (covered 1 e), (covered 2 e).
    - intros f member. rewrite <- !total_size.
      destruct (lone_pair 0 1 2 f) as [ab _], (lone_pair 0 2 1 f) as [ac _], (lone_pair 1 2 0 f) as [bc _];
        try assumption; unfold all_parts; lia.
  Qed.

  (** With s = 74/5, a vertex of U pays 74 and one of V or W pays 51. *)
  Lemma edges_and_shares : 65 * size E + total (share 1) E + total (share 2) E <= 639 * size M.
  Proof.
    rewrite <- total_const, <- !total_add. change 639 with (3 * (74 + 51 + 51) + 222 - 111).
    apply charging with (x0 := fun e => -9 + share 1 e + share 2 e) (x1 := fun e => 14 + share 2 e)
      (x2 := fun e => 14 + share 1 e); try easy.
    - intros e. unfold paid, covers, share.
      now destruct (covered 0 e), (covered 1 e), (covered 2 e),
        (size (through 1 (part 1 e)) <=? 1), (size (through 2 (part 2 e)) <=? 1).
    - intros f member. rewrite !total_add, !total_const.
      assert (all_parts 0 1 2 /\ all_parts 0 2 1 /\ all_parts 1 0 2 /\ all_parts 2 0 1 /\ all_parts 1 2 0)
        as (ab & ac & ba & ca & bc) by (unfold all_parts; lia).
      apply (lone_pair _ _ _ f) in ab, ac, ba, ca, bc; try assumption. apply proj1 in bc.
      generalize (lone_few 0 f member) (lone_few 1 f member) (lone_few 2 f member). lia.
  Qed.

  Lemma vertices_paid k : 60 * vertices_of H (part k) <= 60 * size M + total (share k) E.
  Proof.
    unfold vertices_of. rewrite (size_filter (fun v => occurs v (map (part k) M))), Z.mul_add_distr_l.
    apply Z.add_le_mono.
    - apply Z.mul_le_mono_nonneg_l; [easy|]. rewrite <- (size_map _ _ (part k) M).
      apply size_incl; [apply NoDup_filter, NoDup_nodup|]. now intros v [_ used%occurs_In]%filter_In.
    - set (free := filter _ _). transitivity (total (fun v => total (share k) (through k v)) free).
      + rewrite <- total_const. apply total_le. intros v [(e & at_v & edge)%nodup_In%in_map_iff unused%negb_true_iff]%filter_In.
        assert (0 < size (through k v)).
        { assert (member : In e (through k v)) by now apply in_through. now destruct (through k v). }
        rewrite (total_ext _ _ (fun _ => if size (through k v) <=? 1 then 60 else 30)).
        * rewrite total_const. destruct (Z.leb_spec (size (through k v)) 1); lia.
        * intros g [_ same]%in_through. unfold share, covered. now rewrite same, unused.
      + rewrite by_vertex by apply NoDup_filter, NoDup_nodup. apply total_le. intros e _.
        generalize (share_range k e). destruct (occurs _ free); cbn [ind]; lia.
  Qed.

  Theorem charged : 5 * (12 * groups_of H + pairs_of H + size M) <= 764 * size M.
  Proof.
    assert (fewer : forall T decide (f : triple -> T), size (nodup decide (map f E)) <= size E).
    { intros T decide f. rewrite <- (size_map _ _ f E). apply size_incl; [apply NoDup_nodup|]. intros x. apply nodup_In. }
    assert (pairs : pairs_of H <= size E) by apply fewer. assert (firsts : vertices_of H first <= size E) by apply fewer.
    generalize edges_few edges_and_shares (vertices_paid 1) (vertices_paid 2) (size_nonneg _ M).
    unfold groups_of. cbn [part]. lia.
  Qed.
End Charging.
