(** The symmetric stage (Part I), for any gadget. The roles 0, 1 and 2 are the ports. *)

From Coq Require Import List ZArith Bool.
From SN3DM Require Import Statement Maps.Encoding Maps.Requests.
Import ListNotations.

(** A row of Table I.1. [eta] holds the multiples of t, a, b and c. *)
Record role := Role { code : Z; moment : Z; eta : list Z }.

(** [ports] and [scaffold] are the triples of one full group, with each role once in each class. *)
Record gadget := { roles : list role; fillers : list triple; ports : triple; scaffold : list triple;
                   code_target : Z; source_scale : Z }.

Definition each (f : nat -> nat) : triple -> triple := fun '(x, y, z) => (f x, f y, f z).
Definition part (k : nat) : triple -> nat := match k with O => first | S O => second | _ => third end.

(** Delete a request if one of its values is overused when its turn comes (Lemma II.23). *)
Definition overused (I : numerical) (R : list request) (r : request) (k : nat) : bool :=
  (count (class I k) (asks k r) <? count (map (asks k) R) (asks k r))%nat.
Fixpoint repair (I : numerical) (todo kept : list request) : list request :=
  match todo with
  | [] => kept
  | r :: rest => repair I rest (if existsb (overused I (todo ++ kept) r) [0; 1; 2]%nat then kept else r :: kept)
  end.

Section Stage.
  Variables (G : gadget) (I : numerical).

  (** Items stand group by group, in the order of the roles. *)
  Definition width : nat := length (roles G).
  Definition position (g r : nat) : nat := width * g + r.
  Definition group_of (p : nat) : nat := p / width.
  Definition role_of (p : nat) : nat := p mod width.
  Definition entry (r : nat) : role := nth r (roles G) (Role 0 0 []).
  Definition value (k g : nat) : Z := nth g (class I k) 0.

  Definition item (p : nat) : vector :=
    let '(g, r) := (group_of p, entry (role_of p)) in let '(i, e) := (Z.of_nat (S g), row (eta r)) in
    row [code r; e 0%nat * target I + e 1%nat * value 0 g + e 2%nat * value 1 g + e 3%nat * value 2 g;
         moment r * i; moment r * (i * i)].
  Definition goal : vector := row [code_target G; source_scale G * target I].
  Definition items : list vector := map item (seq 0 (width * length (A I))).

  Definition symmetrise : numerical :=
    let weight := weigh items goal 4 in let weights := map (weight 1) items in
    {| A := weights; B := weights; C := weights; target := weight 3 goal |}.

  (** The scaffold in every group, and one main triple for each source triple (Lemma II.22). *)
  Definition lift (S : list triple) : list triple :=
    flat_map (fun g => map (each (position g)) (scaffold G)) (seq 0 (length (A I)))
    ++ map (fun t => each (fun port => position (part port t) port) (ports G)) S.

  (** Forget the classes by sorting a triple by role. A main triple asks for the values of its ports. *)
  Definition ordered (x y : nat) : nat * nat := if (role_of x <=? role_of y)%nat then (x, y) else (y, x).
  Definition forget : triple -> triple := fun '(x, y, z) =>
    let (x, y) := ordered x y in let (y, z) := ordered y z in let (x, y) := ordered x y in (x, y, z).
  Definition is_main (e : triple) : bool := (role_of (third e) <? 3)%nat.
  Definition asked : triple -> request := fun e => values I (each group_of e).

  Definition decode (T : list triple) : list triple :=
    place I (repair I (rev (map asked (filter is_main (map forget T)))) []).
End Stage.
