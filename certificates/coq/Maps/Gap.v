(** Part II down to N3DM: equalise the parts, turn edges into quadruples, and split these into triples. *)

From Coq Require Import List ZArith Bool MSetPositive.
From SN3DM Require Import Statement Maps.Encoding Maps.Requests Maps.Symmetric Maps.Tables.
Import ListNotations.

Definition occurs (v : nat) (l : list nat) : bool := existsb (Nat.eqb v) l.
Definition same_edge (e f : triple) := ((first e =? first f) && (second e =? second f) && (third e =? third f))%nat.

(** Lemma II.12: three rotated copies. The decoder keeps the copy that holds the most edges. *)
Definition rotated (H : hypergraph) (copy : nat) : triple -> triple := fun '(i, j, k) =>
  match copy with O => (i, j, k) | S O => (U H + k, V H + i, W H + j)
                | _ => (U H + W H + j, V H + U H + k, W H + V H + i) end%nat.
Definition copies H (E : list triple) := map (rotated H 0) E ++ map (rotated H 1) E ++ map (rotated H 2) E.
Definition equalise (H : hypergraph) : hypergraph :=
  let all := (U H + V H + W H)%nat in {| U := all; V := all; W := all; edges := copies H (edges H) |}.
Definition longer (M N : list triple) : list triple := if size M <? size N then N else M.
Definition restriction (H : hypergraph) (M : list triple) (copy : nat) : list triple :=
  filter (fun e => existsb (same_edge (rotated H copy e)) M) (edges H).
Definition equalise_back H M := longer (longer (restriction H M 0) (restriction H M 1)) (restriction H M 2).

(** Lemmas II.13 and II.14: N4DM. A quadruple of values is a left half (a, b) and a right half (c, d). *)
Record numerical4 := { A4 : list Z; B4 : list Z; C4 : list Z; D4 : list Z; target4 : Z }.
Definition quadruple : Type := (Z * Z) * (Z * Z).
Definition half_sum (h : Z * Z) : Z := fst h + snd h.
Definition same_half (g h : Z * Z) : bool := (fst g =? fst h) && (snd g =? snd h).

(** The first edge at a vertex holds its actual item, and the later ones hold dummies. *)
Fixpoint vertex_items (weight : bool -> nat -> Z) (seen ends : list nat) : list Z :=
  match ends with [] => [] | v :: rest => weight (negb (occurs v seen)) v :: vertex_items weight (v :: seen) rest end.

Section Quadruples.
  Variable H : hypergraph.
  Definition radix : Z := Z.of_nat (U H) + four_headroom.
  Definition vertex_digit (k v : nat) : Z := (Z.of_nat v + 1) * radix ^ row four_places k.
  Definition vertex_weight (k : nat) (actual : bool) (v : nat) : Z :=
    vertex_digit k v + row (if actual then four_actual else four_dummy) k * radix ^ 3.
  Definition edge_weight (e : triple) : Z :=
    four_edge_top * radix ^ 3 - vertex_digit 0 (first e) - vertex_digit 1 (second e) - vertex_digit 2 (third e).
  Definition quadruples : numerical4 :=
    let items k part := vertex_items (vertex_weight k) [] (map part (edges H)) in
    {| A4 := items 0%nat first; B4 := items 1%nat second; C4 := items 2%nat third;
       D4 := map edge_weight (edges H); target4 := four_target_top * radix ^ 3 |}.

  (** The decoder keeps the edges whose actual quadruple is chosen. *)
  Definition edge_quadruple (actual : bool) (e : triple) : quadruple := let weight k := vertex_weight k actual in
    ((weight 0%nat (first e), weight 1%nat (second e)), (weight 2%nat (third e), edge_weight e)).
  Definition quadruples_back (Q : list quadruple) : list triple := filter (fun e => let x := edge_quadruple true e in
    existsb (fun y => same_half (fst x) (fst y) && same_half (snd x) (snd y)) Q) (edges H).
End Quadruples.

(** Lemmas II.15 and II.16, with Table II.2. The value of an item L or R is the sum of an admissible pair. *)
Section Splitting.
  Variable J : numerical4.
  Definition sum_key (s : Z) : positive := match s with Z0 => xH | Zpos p => xO p | Zneg p => xI p end.
  Definition admissible : list (Z * Z) := let lefts :=
    fold_right (fun g => PositiveSet.add (sum_key (half_sum g))) PositiveSet.empty (list_prod (A4 J) (B4 J)) in
    filter (fun h => PositiveSet.mem (sum_key (target4 J - half_sum h)) lefts) (list_prod (C4 J) (D4 J)).
  Definition split_weight (kind : list Z) (x : Z) : Z :=
    row kind 0%nat + split_scale * (row kind 1%nat * x + row kind 2%nat * target4 J).
  Definition splitting : numerical := let sums := map half_sum admissible in let items kind := map (split_weight kind) in
    {| A := items split_A (A4 J) ++ items split_L sums;
       B := items split_B (B4 J) ++ items split_C (C4 J) ++ items split_F (repeat 0 (length sums - length (D4 J)));
       C := items split_D (D4 J) ++ items split_R sums; target := split_target + split_scale * target4 J |}.

  (** The values of items k and k + 1 in the triples whose item k has this kind. *)
  Definition halves (kind : list Z) (k : nat) (R : list request) : list (Z * Z) := let s := split_scale in
    map (fun r => (asks k r / s, asks (S k) r / s)) (filter (fun r => asks k r mod s =? row kind 0%nat) R).
  (** Each left half takes a free right half that completes it, if one is left. *)
  Fixpoint join (lefts rights : list (Z * Z)) : list quadruple :=
    match lefts with [] => [] | g :: more =>
      match partition (fun h => half_sum g + half_sum h =? target4 J) rights with
      | (h :: equal, other) => (g, h) :: join more (equal ++ other) | ([], _) => join more rights end end.
  Definition splitting_back (R : list request) : list quadruple := join (halves split_A 0 R) (halves split_C 1 R).
End Splitting.

(** A source with an isolated vertex goes to an instance that has no triple. *)
Definition none_isolated (H : hypergraph) : bool :=
  let met part bound := forallb (fun v => occurs v (map part (edges H))) (seq 0 bound) in
  met first (U H) && met second (V H) && met third (W H).
Definition gap_source (H : hypergraph) : numerical := let E := equalise H in
  if none_isolated E then splitting (quadruples E) else {| A := [1]; B := [1]; C := [1]; target := 4 |}.
Definition gap_back (H : hypergraph) (S : list triple) : list triple := let E := equalise H in
  let Q := splitting_back (quadruples E) (map (values (gap_source H)) S) in
  if none_isolated E then equalise_back H (quadruples_back E Q) else [].

Definition gap_image (G : gadget) (H : hypergraph) : numerical := symmetrise G (gap_source H).
Definition gap_decoder (G : gadget) (H : hypergraph) (T : list triple) := gap_back H (decode G (gap_source H) T).
