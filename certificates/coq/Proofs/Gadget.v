(** The decidable tests of a gadget. Every theorem about the symmetric stage holds for all that pass. *)

From Coq Require Import List ZArith Bool Lia ZifyBool Permutation.
From SN3DM Require Import Statement Maps.Encoding Maps.Symmetric Proofs.Lists Proofs.Sums.
Import ListNotations.

Definition triple_eq_dec (s t : triple) : {s = t} + {s <> t}.
Proof. repeat decide equality. Defined.

(** The incidences that some fillers put on a role, and the capacity that they free at a port. *)
Definition uses (r : nat) : triple -> Z := over (fun x => ind (x =? r)%nat).
Definition load (r : nat) (F : list triple) : Z := total (uses r) F.
Definition freed (k : nat) (F : list triple) : Z := Z.max 0 (2 - load k F).

Section Tests.
  Variable G : gadget.
  Notation w := (width G).
  Definition multiple (k r : nat) : Z := row (eta (entry G r)) k.

  (** A port carries its own value, scaled, and no moment. *)
  Definition is_port (k : nat) : bool :=
    (moment (entry G k) =? 0) && (multiple 0 k =? 0) && (multiple 1 k =? ind (k =? 0)%nat * source_scale G)
    && (multiple 2 k =? ind (k =? 1)%nat * source_scale G) && (multiple 3 k =? ind (k =? 2)%nat * source_scale G).

  (** In one group, the roles add up to the target (Table I.2). *)
  Definition balanced (t : triple) : bool :=
    ((first t <? w) && (second t <? w) && (third t <? w))%nat
    && (over (fun r => code (entry G r)) t =? code_target G) && (over (fun r => moment (entry G r)) t =? 0)
    && (over (multiple 0) t =? source_scale G)
    && (over (multiple 1) t =? 0) && (over (multiple 2) t =? 0) && (over (multiple 3) t =? 0).

  (** A filler has at most one port, and its private roles have moments. Roles may repeat. *)
  Definition is_filler (t : triple) : bool :=
    let moves r := (3 <=? r)%nat && negb (moment (entry G r) =? 0) in
    balanced t && ((first t <? 3)%nat || moves (first t)) && moves (second t) && moves (third t).

  (** Lemma I.6: no other roles have the target's code. *)
  Definition filtered (t : triple) : bool :=
    if ((first t <=? second t) && (second t <=? third t))%nat && (over (fun r => code (entry G r)) t =? code_target G)
    then if in_dec triple_eq_dec t ((0, 1, 2)%nat :: fillers G) then true else false
    else true.

  Definition coloured (k : nat) : bool :=
    let column := map (part k) (ports G :: scaffold G) in
    if list_eq_dec Nat.eq_dec (nodup Nat.eq_dec column) column then true else false.

  Definition shaped : bool :=
    let '(x, y, z) := ports G in
    (0 <? code_target G) && (0 <? source_scale G) && (over (fun r => code (entry G r)) (0, 1, 2)%nat =? code_target G)
    && ((3 <=? w) && (S (length (scaffold G)) =? w) && (x <? 3) && (y <? 3) && (z <? 3)
        && negb (x =? y) && negb (y =? z) && negb (x =? z))%nat.

  Definition passes : bool :=
    shaped && forallb is_port (seq 0 3) && forallb is_filler (fillers G)
    && forallb filtered (list_prod (list_prod (seq 0 w) (seq 0 w)) (seq 0 w))
    && forallb balanced (scaffold G) && forallb coloured (seq 0 3).

  (** All the fillers that the private items of one group can carry. *)
  Definition feasible (F : list triple) : bool := forallb (fun r => load r F <=? 3) (seq 3 (w - 3)).
  Fixpoint carried (patterns : list triple) : list (list triple) :=
    match patterns with
    | [] => [[]]
    | p :: more => filter feasible (flat_map (fun F => map (fun x => repeat p x ++ F) (seq 0 4)) (carried more))
    end.

  (** A group's excess is at most [num / den] of its private deficit. *)
  Definition excess_bounded (num den : Z) (F : list triple) : bool :=
    den * (size F + freed 0 F + freed 1 F + freed 2 F - (Z.of_nat w - 1))
    <=? num * (3 * (Z.of_nat w - 3) - 3 * size F + load 0 F + load 1 F + load 2 F).
  Definition has_rate (num den : Z) : bool := forallb (excess_bounded num den) (carried (fillers G)).

  (** Corollary III.20: each unit that is freed at one port costs a filler. *)
  Definition port_paid (F : list triple) : bool :=
    size F + Z.max (freed 0 F) (Z.max (freed 1 F) (freed 2 F)) <=? Z.of_nat w - 1.
  Definition pays_one_port : bool := forallb port_paid (carried (fillers G)).

  Record sound : Prop := {
    sound_shape : shaped = true;
    sound_ports : forall k, (k < 3)%nat -> is_port k = true;
    sound_fillers : forall t, In t (fillers G) -> is_filler t = true;
    sound_filter : forall x y z, (x <= y <= z)%nat -> (z < w)%nat ->
      over (fun r => code (entry G r)) (x, y, z) = code_target G -> In (x, y, z) ((0, 1, 2)%nat :: fillers G);
    sound_scaffold : forall t, In t (scaffold G) -> balanced t = true;
    sound_colours : forall k, (k < 3)%nat -> NoDup (map (part k) (ports G :: scaffold G)) }.

  Lemma passes_sound : passes = true -> sound.
  Proof.
    unfold passes. rewrite !andb_true_iff, !forallb_forall.
    intros [[[[[shape port] filler] filter] balance] colours]. split; try assumption.
    - intros k range. apply port, in_seq. lia.
    - intros x y z sorted range codes.
      assert (listed : filtered (x, y, z) = true) by (apply filter; repeat apply in_prod; apply in_seq; lia).
      unfold filtered in listed. destruct (in_dec _ _ _); [assumption|].
      rewrite codes in listed. cbn [first second third] in listed. destruct (_ && _) eqn:guard in listed; lia.
    - intros k range. assert (proper : coloured k = true) by (apply colours, in_seq; lia).
      unfold coloured in proper. destruct (list_eq_dec _ _ _) as [<-|]; [apply NoDup_nodup|discriminate].
  Qed.

  Lemma sound_sizes : sound ->
    0 < code_target G /\ 0 < source_scale G /\ (3 <= w)%nat /\ size (scaffold G) = Z.of_nat w - 1.
  Proof. intros shape%sound_shape. unfold shaped, size in *. destruct (ports G) as [[x y] z]. lia. Qed.

  Lemma uses_nonneg r t : 0 <= uses r t.
  Proof. destruct t as [[x y] z]. repeat apply Z.add_nonneg_nonneg; apply ind_nonneg. Qed.

  Lemma load_nonneg r F : 0 <= load r F.
  Proof. apply total_nonneg, uses_nonneg. Qed.

  Lemma copies_first (p : triple) F : exists x rest, Permutation F (repeat p x ++ rest) /\ ~ In p rest.
  Proof.
    induction F as [|t F (x & rest & same & none)]; [now exists O, []|]. destruct (triple_eq_dec t p) as [->|other].
    - exists (S x), rest. cbn. auto.
    - exists x, (t :: rest). split; [now apply Permutation_cons_app|]. now intros [|].
  Qed.

  Lemma carried_complete patterns : (forall p, In p patterns -> (3 <= third p < w)%nat) ->
    forall F, incl F patterns -> (forall r, (3 <= r < w)%nat -> load r F <= 3) ->
    exists listed, In listed (carried patterns) /\ Permutation F listed.
  Proof.
    induction patterns as [|p more IH]; intros private F inside room.
    - apply incl_l_nil in inside as ->. exists []. cbn. auto.
    - destruct (copies_first p F) as (x & rest & same & none).
      assert (loads : forall r, load r F = Z.of_nat x * uses r p + load r rest).
      { intros r. unfold load. now rewrite (total_permutation _ _ _ _ same), total_app, total_repeat. }
      destruct (IH (fun t later => private t (in_cons _ _ _ later)) rest) as (listed & member & again).
      + intros t left_over. destruct (inside t) as [->|]; [|contradiction|assumption].
        rewrite same. auto with datatypes.
      + intros r range%room. generalize (loads r) (uses_nonneg r p). nia.
      + assert (whole : Permutation F (repeat p x ++ listed)) by now rewrite <- again.
        exists (repeat p x ++ listed). split; [|assumption]. apply filter_In. split.
        * apply in_flat_map. exists listed. split; [assumption|]. apply in_map_iff. exists x. split; [reflexivity|].
          assert (used : 1 <= uses (third p) p).
          { destruct p as [[a b] c]. unfold uses, over, third. rewrite Nat.eqb_refl.
            generalize (ind_nonneg (a =? c)%nat) (ind_nonneg (b =? c)%nat). cbn [ind]. lia. }
          apply in_seq. generalize (room _ (private p (in_eq _ _))) (loads (third p)) (load_nonneg (third p) rest). nia.
        * apply forallb_forall. intros r range%in_seq. apply Z.leb_le. unfold load.
          rewrite <- (total_permutation _ _ _ _ whole). apply room. lia.
  Qed.
End Tests.
