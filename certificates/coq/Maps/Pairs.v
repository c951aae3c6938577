(** Part III down to the separated instance: the pair compiler, padding, and one-live groups. *)

From Coq Require Import List ZArith Bool.
From SN3DM Require Import Statement Maps.Encoding Maps.Symmetric Maps.Tables.
Import ListNotations.

(** An item is a kind and three vertices. A vertex that it does not carry is 0, and its multiples are 0. *)
Inductive kind := KA | KL | KB | KC | KF | KR | KD.
Definition pair_item : Type := kind * triple.
Definition item_triple : Type := pair_item * pair_item * pair_item.
Definition multiples (x : kind) : list Z := match x with
  KA => pair_A | KL => pair_L | KB => pair_B | KC => pair_C | KF => pair_F | KR => pair_R | KD => pair_D end.
Definition same_pair (p : nat * nat) (e : triple) : bool := (fst p =? first e)%nat && (snd p =? second e)%nat.
Fixpoint rank (v : nat) (l : list nat) : Z :=
  match l with [] => 0 | u :: rest => if (u =? v)%nat then 1 else 1 + rank v rest end.

Section Compiler.
  Variable H : hypergraph.

  (** Isolated vertices are dropped, and the others numbered from 1. Pairs are sorted; edges keep their order. *)
  Definition met (part : triple -> nat) (bound : nat) : list nat :=
    filter (fun v => existsb (fun e => (part e =? v)%nat) (edges H)) (seq 0 bound).
  Definition Us := met first (U H). Definition Vs := met second (V H). Definition Ws := met third (W H).
  Definition pairs : list (nat * nat) := filter (fun p => existsb (same_pair p) (edges H)) (list_prod Us Vs).
  Definition pair_count : Z := size pairs.

  Definition per_pair (x : kind) : list pair_item := map (fun p => (x, (p, O))) pairs.
  Definition Xs := map (fun u => (KA, (u, O, O))) Us ++ per_pair KL.
  Definition Ys := map (fun v => (KB, (O, v, O))) Vs ++ map (fun w => (KC, (O, O, w))) Ws ++ per_pair KF.
  Definition Zs := per_pair KR ++ map (fun e => (KD, e)) (edges H).

  (** Table III.2. The target is the zero vector. *)
  Definition pair_vector : pair_item -> vector := let '(us, vs, ws) := (Us, Vs, Ws) in
    fun '(x, (u, v, w)) => let '(i, j, k) := (rank u us, rank v vs, rank w ws) in
    fun c => row (multiples x) c * row [1; i; i * i; j; j * j; k] c.
  Definition compile : numerical :=
    let vectors := map pair_vector in let weight := weigh (vectors (Xs ++ Ys ++ Zs)) (fun _ => 0) 6 in
    let weights items := map (weight 1) (vectors items) in
    {| A := weights Xs; B := weights Ys; C := weights Zs; target := weight 3 (fun _ => 0) |}.

  (** The edge of each right triple whose pair also has its left triple (Lemma III.13). *)
  Definition items_at (X Y Z : list pair_item) : triple -> item_triple :=
    fun '(x, y, z) => let none := (KA, (O, O, O)) in (nth x X none, nth y Y none, nth z Z none).
  Definition edge_of (t : item_triple) : triple := snd (snd t).
  Definition is_left (e : triple) (t : item_triple) : bool :=
    match t with ((KA, _), _, (_, (p, _))) => same_pair p e | _ => false end.
  Definition completes (T : list item_triple) (t : item_triple) : bool :=
    match t with (_, _, (KD, e)) => existsb (is_left e) T | _ => false end.
  Definition compile_back (S : list triple) : list triple :=
    let T := map (items_at Xs Ys Zs) S in map edge_of (filter (completes T) T).
End Compiler.

(** Lemma III.15. A barrier is too large for any triple. Class k is live in the k-th third of the groups. *)
Definition longest (I : numerical) : nat := Nat.max (length (A I)) (Nat.max (length (B I)) (length (C I))).
Definition barriers (I : numerical) (copies : nat) : list Z := repeat (target I + 1) copies.
Definition padded (I : numerical) (l : list Z) : list Z := l ++ barriers I (longest I - length l).
Definition separate (I : numerical) : numerical :=
  let live k l := barriers I (k * longest I) ++ padded I l ++ barriers I ((2 - k) * longest I) in
  {| A := live 0%nat (A I); B := live 1%nat (B I); C := live 2%nat (C I); target := target I |}.
Definition separate_back (I : numerical) (S : list triple) : list triple :=
  map (fun '(i, j, k) => (i, j - longest I, k - 2 * longest I)%nat) S.

Definition l_source (H : hypergraph) : numerical := separate (compile H).
Definition l_back (H : hypergraph) (S : list triple) : list triple := compile_back H (separate_back (compile H) S).

Definition l_image (G : gadget) (H : hypergraph) : numerical :=
  if edges H then {| A := [1]; B := [1]; C := [1]; target := 4 |} else symmetrise G (l_source H).
Definition l_decoder (G : gadget) (H : hypergraph) (T : list triple) :=
  if edges H then [] else l_back H (decode G (l_source H) T).
