(** The five kinds of item, and the two kinds of triple that they allow. *)

From Coq Require Import List ZArith Lia Bool.
From SN3DM Require Import Statement StatementDirect Proofs.Lists Proofs.Sums Direct.Counts Direct.Graph.
Import ListNotations.

Inductive item := u_ (i : nat) | v_ (j : nat) | w_ (l : nat) | c_ (i j : nat) | a_ (i j l : nat).

Definition c_of (e : triple) : item := c_ (first e) (second e).
Definition a_of (e : triple) : item := a_ (first e) (second e) (third e).

Definition items (H : hypergraph) : list item :=
  let vertices := seq 0 (U H) in
  (map u_ vertices ++ map v_ vertices ++ map w_ vertices) ++ map c_of (edges H) ++ map a_of (edges H).

Definition digits (x : item) : Z * Z * Z :=
  match x with
  | u_ i => (digit i, 0, 0)
  | v_ j => (0, digit j, 0)
  | w_ l => (0, 0, digit l)
  | c_ i j => (- digit i, - digit j, 0)
  | a_ i j l => (digit i, digit j, - digit l)
  end.
Definition weight (H : hypergraph) (x : item) : Z := let '(a, b, c) := digits x in a + b * base H + c * base H ^ 2.
Definition scaled (H : hypergraph) (x : item) : Z := 9 * weight H x + match x with c_ _ _ => -2 | _ => 1 end.

Definition same (x y : item) : bool :=
  match x, y with
  | u_ i, u_ i' | v_ i, v_ i' | w_ i, w_ i' => i' =? i
  | c_ i j, c_ i' j' => (i' =? i) && (j' =? j)
  | a_ i j l, a_ i' j' l' => (i' =? i) && (j' =? j) && (l' =? l)
  | _, _ => false
  end%nat.

(** The sum of a function over an edge's triple (u, v, c), and over its triple (c, w, a). *)
Definition left_sum (g : item -> Z) (e : triple) : Z := g (u_ (first e)) + g (v_ (second e)) + g (c_of e).
Definition right_sum (g : item -> Z) (e : triple) : Z := g (c_of e) + g (w_ (third e)) + g (a_of e).

Definition has (H : hypergraph) (x : item) : Prop :=
  match x with
  | u_ v | v_ v | w_ v => (v < U H)%nat
  | c_ i j => exists l, In (i, j, l) (edges H)
  | a_ i j l => In (i, j, l) (edges H)
  end.

(** Weights that tell the items apart, and whose triples with sum 0 are just those two kinds. *)
Record faithful (H : hypergraph) (wt : item -> Z) : Prop := {
  tells : forall x y, has H x -> has H y -> hit (wt x) (wt y) = ind (same x y);
  allows : forall e, left_sum wt e = 0 /\ right_sum wt e = 0;
  forbids : forall x y z, has H x -> has H y -> has H z -> wt x + wt y + wt z = 0 -> exists e, In e (edges H) /\
    ((forall g, g x + g y + g z = left_sum g e) \/ (forall g, g x + g y + g z = right_sum g e))
}.

Lemma items_has H x : In x (items H) -> has H x.
Proof.
  unfold items. rewrite !in_app_iff, !in_map_iff.
  intros [[(v & <- & ?%in_seq)|[(v & <- & ?%in_seq)|(v & <- & ?%in_seq)]]|[([[i j] l] & <- & ?)|([[i j] l] & <- & ?)]];
    cbn; eauto; lia.
Qed.

Lemma vertex_weights H : vertex_items H = map (weight H) (map u_ (seq 0 (U H)) ++ map v_ (seq 0 (U H)) ++ map w_ (seq 0 (U H))).
Proof.
  unfold vertex_items. cbn [flat_map]. rewrite app_nil_r, !map_app, !map_map.
  f_equal; [|f_equal]; apply map_ext; intros v; unfold weight; cbn [digits]; ring.
Qed.

Lemma pair_weights H : pair_items H = map (weight H) (map c_of (edges H)).
Proof. rewrite map_map. apply map_ext. intros e. unfold weight, pair_weight. cbn [digits c_of]. ring. Qed.

Lemma edge_weights H : edge_items H = map (weight H) (map a_of (edges H)).
Proof. rewrite map_map. apply map_ext. intros e. unfold weight, pair_weight. cbn [digits a_of]. ring. Qed.

Lemma direct_items H : direct H = shifted (base H ^ 3) (map (weight H) (items H)).
Proof. unfold direct, items. now rewrite vertex_weights, pair_weights, edge_weights, <- !map_app. Qed.

Definition mirrored (H : hypergraph) (k : Z) : list Z :=
  let half := map (scaled H) (items H) in half ++ map Z.opp half ++ repeat 0 (Z.to_nat (2 * side H - k)).

Lemma mirror_items H k : mirror H k = shifted (9 * base H ^ 3) (mirrored H k).
Proof.
  unfold mirror, mirrored, items. cbn zeta. rewrite vertex_weights, pair_weights, edge_weights.
  now rewrite !map_app, !map_map.
Qed.

(** Each digit's sum must vanish. *)
Lemma no_carry b x y z : - b < x < b -> - b < y < b -> x + y * b + z * b ^ 2 = 0 -> x = 0 /\ y = 0 /\ z = 0.
Proof.
  assert (step : forall low high, - b < low < b -> low + high * b = 0 -> low = 0 /\ high = 0).
  { intros low high small zero. assert (high = 0) by nia. subst. lia. }
  intros first_ second_ zero. destruct (step x (y + z * b)) as (? & rest); [assumption|lia|].
  destruct (step y z); auto.
Qed.

Section Weights.
  Variable H : hypergraph.
  Hypothesis regular : two_regular H.

  Lemma item_count : size (items H) = 7 * side H.
  Proof. unfold items. rewrite !size_app, !size_map, vertex_count, edge_count by assumption. lia. Qed.

  Lemma edge_has e : In e (edges H) ->
    has H (u_ (first e)) /\ has H (v_ (second e)) /\ has H (w_ (third e)) /\ has H (c_of e) /\ has H (a_of e).
  Proof.
    intros inside. repeat split; try (apply vertex_range; auto); destruct e as [[i j] l]; cbn; eauto.
  Qed.

  Lemma digits_small x : has H x -> let '(a, b, c) := digits x in
    - side H <= a <= side H /\ - side H <= b <= side H /\ - side H <= c <= side H.
  Proof.
    destruct x; cbn [has digits]; [intros ?..|intros (l & (? & ? & ? & _)%edge_has)|intros (? & ? & ? & _)%edge_has];
      cbn [has first second third] in *; unfold digit, side; lia.
  Qed.

  Lemma weight_small x : has H x -> - base H ^ 3 + 1 < weight H x < base H ^ 3 - 1.
  Proof.
    intros small%digits_small. unfold weight. destruct (digits x) as [[a b] c]. pose proof (side_positive H regular).
    assert (wide : base H = 3 * side H + 1) by reflexivity. set (q := side H) in *. set (B := base H) in *.
    assert (- (q * B) <= b * B <= q * B) by nia. assert (- (q * B ^ 2) <= c * B ^ 2 <= q * B ^ 2) by nia.
    assert (q + q * B + q * B ^ 2 < B ^ 3 - 1) by (rewrite wide; nia). lia.
  Qed.

  Lemma weight_digits x y : has H x -> has H y -> weight H y = weight H x -> digits y = digits x.
  Proof.
    intros one%digits_small other%digits_small. unfold weight. destruct (digits x) as [[a b] c], (digits y) as [[a' b'] c'].
    intros equal. destruct (no_carry (base H) (a' - a) (b' - b) (c' - c)); [unfold base; lia..|lia|]. repeat f_equal; lia.
  Qed.

  Lemma same_spec x y : same x y = true <-> y = x.
  Proof.
    destruct x, y; cbn [same]; rewrite ?andb_true_iff, ?Nat.eqb_eq; split; try discriminate; intuition congruence.
  Qed.

  Lemma weight_injective x y : has H x -> has H y -> weight H y = weight H x -> y = x.
  Proof.
    intros one other equal. apply weight_digits in equal; [|assumption..]. clear one other.
    destruct x, y; cbn [digits] in equal; apply pair_equal_spec in equal as ((? & ?)%pair_equal_spec & ?);
      unfold digit in *; try lia; f_equal; lia.
  Qed.

  Lemma telling (wt : item -> Z) x y : (wt y = wt x -> y = x) -> hit (wt x) (wt y) = ind (same x y).
  Proof. intros injective. unfold hit. f_equal. apply eq_true_iff_eq. rewrite Z.eqb_eq, same_spec. split; congruence || auto. Qed.

  Lemma weight_forbids x y z : has H x -> has H y -> has H z -> weight H x + weight H y + weight H z = 0 ->
    exists e, In e (edges H) /\
      ((forall g, g x + g y + g z = left_sum g e) \/ (forall g, g x + g y + g z = right_sum g e)).
  Proof.
    intros one two three zero.
    assert (let '(a, b, c) := digits x in let '(a', b', c') := digits y in let '(a'', b'', c'') := digits z in
      a + a' + a'' = 0 /\ b + b' + b'' = 0 /\ c + c' + c'' = 0) as sums.
    { apply digits_small in one, two, three. unfold weight in zero.
      destruct (digits x) as [[a b] c], (digits y) as [[a' b'] c'], (digits z) as [[a'' b''] c''].
      apply (no_carry (base H)); [unfold base; lia..|lia]. }
    clear zero. destruct x, y, z; cbn [digits] in sums; unfold digit in sums; try (exfalso; clear - sums; lia); cbn [has] in *.
    all: match goal with
      | inside : In (?i, ?j, ?l) _, _ : exists _, In (?i', ?j', _) _ |- context [w_ ?l'] =>
        assert (i' = i /\ j' = j /\ l' = l) as (-> & -> & ->) by lia; exists (i, j, l); split; [assumption|right]
      | some : exists _, In (?i, ?j, _) _ |- context [u_ ?i'] => match goal with |- context [v_ ?j'] =>
        assert (i' = i /\ j' = j) as (-> & ->) by lia; destruct some as (last & ?);
        exists (i, j, last); split; [assumption|left] end
      end; intros g; unfold left_sum, right_sum, c_of, a_of; cbn [first second third]; ring.
  Qed.

  Theorem weight_faithful : faithful H (weight H).
  Proof.
    split; [intros; now apply telling, weight_injective| |exact weight_forbids].
    intros e. unfold left_sum, right_sum, weight. cbn [digits c_of a_of]. split; ring.
  Qed.

  Lemma scaled_near x : scaled H x = 9 * weight H x + 1 \/ scaled H x = 9 * weight H x - 2.
  Proof. unfold scaled. destruct x; lia. Qed.

  Theorem scaled_faithful : faithful H (scaled H).
  Proof.
    split.
    - intros x y one other. apply telling. intros equal. apply weight_injective; [assumption..|].
      pose proof (scaled_near x). pose proof (scaled_near y). lia.
    - intros e. destruct (allows _ _ weight_faithful e). unfold left_sum, right_sum, scaled, c_of, a_of in *. lia.
    - intros x y z one two three zero. apply weight_forbids; [assumption..|].
      pose proof (scaled_near x). pose proof (scaled_near y). pose proof (scaled_near z). lia.
  Qed.
End Weights.
