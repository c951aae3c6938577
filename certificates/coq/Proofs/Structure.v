(** The symmetric instance, and which of its triples reach the target (Lemmas II.20 and III.16). *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From SN3DM Require Import Statement Maps.Encoding Maps.Requests Maps.Symmetric.
From SN3DM Require Import Proofs.Lists Proofs.Sums Proofs.Requests Proofs.Encoding Proofs.Encoded Proofs.Gadget.
Import ListNotations.

Lemma forget_sorts G e : (forall f, over f (forget G e) = over f e) /\
  (role_of G (first (forget G e)) <= role_of G (second (forget G e)) <= role_of G (third (forget G e)))%nat.
Proof.
  destruct e as [[x y] z]. unfold forget, ordered.
  repeat match goal with |- context [Nat.leb (role_of G ?a) (role_of G ?b)] =>
    destruct (Nat.leb_spec (role_of G a) (role_of G b)) end; cbn [over first second third]; (split; [intros f|]); lia.
Qed.

Section Structure.
  Variables (G : gadget) (I : numerical).
  Hypotheses (good : sound G) (source : n3dm I).
  Notation w := (width G).
  Notation groups := (length (A I)).
  Notation image := (symmetrise G I).
  Notation role := (role_of G).
  Notation group := (group_of G).

  Lemma wide : (3 <= w)%nat.
  Proof. now apply sound_sizes. Qed.

  Lemma role_range p : (role p < w)%nat.
  Proof. apply Nat.mod_upper_bound. generalize wide. lia. Qed.

  Lemma group_range p : (p < w * groups)%nat -> (group p < groups)%nat.
  Proof. apply Nat.div_lt_upper_bound. generalize wide. lia. Qed.

  Lemma role_position g r : (r < w)%nat -> role (position G g r) = r.
  Proof. intros range. symmetry. now apply Nat.mod_unique with g. Qed.

  Lemma group_position g r : (r < w)%nat -> group (position G g r) = g.
  Proof. intros range. symmetry. now apply Nat.div_unique with r. Qed.

  Lemma class_length k : length (class I k) = groups.
  Proof. destruct source as (_ & of_b & of_c & _). unfold n, size in *. destruct k as [|[|k]]; cbn; lia. Qed.

  Lemma value_number k g : (g < groups)%nat -> In (value I k g) (numbers I).
  Proof.
    rewrite <- (class_length k). intros member%(nth_In _ 0). right. rewrite !in_app_iff.
    destruct k as [|[|k]]; auto.
  Qed.

  Lemma value_positive k g : (g < groups)%nat -> 0 < value I k g.
  Proof. intros range. now apply source, value_number. Qed.

  Lemma goal_nonneg k : 0 <= goal G I k.
  Proof.
    destruct (sound_sizes G good) as (codes & scale & _). assert (0 < target I) by (apply source, in_eq).
    destruct k as [|[|[|k]]]; cbn; nia.
  Qed.

  (** The second coordinate of a role in a group. *)
  Definition term (r g : nat) : Z :=
    multiple G 0 r * target I + multiple G 1 r * value I 0 g + multiple G 2 r * value I 1 g + multiple G 3 r * value I 2 g.
  Definition index (p : nat) : Z := Z.of_nat (S (group p)).

  Definition inside (e : triple) : Prop :=
    (first e < w * groups /\ second e < w * groups /\ third e < w * groups)%nat.
  Definition reaches (e : triple) : Prop :=
    over (fun p => code (entry G (role p))) e = code_target G /\
    over (fun p => term (role p) (group p)) e = source_scale G * target I /\
    over (fun p => moment (entry G (role p)) * index p) e = 0 /\
    over (fun p => moment (entry G (role p)) * (index p * index p)) e = 0.

  Lemma image_length : length (A image) = (w * groups)%nat.
  Proof. cbn [A symmetrise]. unfold items. now rewrite !map_length, seq_length. Qed.

  Lemma image_size : n image = Z.of_nat w * n I.
  Proof. unfold n, size. rewrite image_length. lia. Qed.

  Lemma four_reaches e : adds_up (item G I) (goal G I) 4 e <-> reaches e.
  Proof.
    split.
    - intros sums. repeat split; [apply (sums 0%nat)|apply (sums 1%nat)|apply (sums 2%nat)|apply (sums 3%nat)]; lia.
    - intros (codes & terms & linear & square) [|[|[|[|k]]]] range; try assumption. lia.
  Qed.

  Lemma solves_image T : solves image T <-> disjoint T /\ forall e, In e T -> inside e /\ reaches e.
  Proof. etransitivity; [exact (solves_encoded (item G I) _ _ 4 goal_nonneg T)|]. now setoid_rewrite four_reaches. Qed.

  Lemma some_item : (0 < w * groups)%nat.
  Proof. generalize wide (proj1 source). unfold n, size. nia. Qed.

  Theorem image_instance : sn3dm image.
  Proof. apply (encoded_instance (item G I) _ _ 4 goal_nonneg some_item); [auto|apply (sound_sizes G good)]. Qed.

  Lemma port_term k g : (k < 3)%nat -> moment (entry G k) = 0 /\ term k g = source_scale G * value I k g.
  Proof.
    intros range. pose proof (sound_ports G good k range) as port. unfold is_port in port.
    rewrite !andb_true_iff, !Z.eqb_eq in port. unfold term. destruct port as [[[[-> ->] ->] ->] ->].
    destruct k as [|[|[|k]]]; cbn [Nat.eqb ind]; lia.
  Qed.

  Lemma balanced_term x y z g : balanced G (x, y, z) = true ->
    term x g + term y g + term z g = source_scale G * target I.
  Proof.
    unfold balanced, over, term. rewrite !andb_true_iff, !Z.eqb_eq. intros [[[[_ <-] of_a] of_b] of_c].
    apply (f_equal (Z.mul (value I 0 g))) in of_a. apply (f_equal (Z.mul (value I 1 g))) in of_b.
    apply (f_equal (Z.mul (value I 2 g))) in of_c. lia.
  Qed.

  Lemma forget_spec e : (forall f, over f (forget G e) = over f e) /\ (inside e -> inside (forget G e)) /\
    (role (first (forget G e)) <= role (second (forget G e)) <= role (third (forget G e)))%nat.
  Proof.
    destruct (forget_sorts G e) as [same sorted]. split; [assumption|]. split; [clear|assumption].
    destruct e as [[x y] z]. unfold forget, ordered, inside.
    repeat match goal with |- context [Nat.leb (role ?a) (role ?b)] => destruct (Nat.leb (role a) (role b)) end;
      cbn [first second third]; tauto.
  Qed.

  (** A main triple, or a filler whose private items lie in one group and whose port has that group's value. *)
  Definition main_triple (e : triple) : Prop := each role e = (0, 1, 2)%nat /\ legal I (asked G I e).
  Definition filler_triple : triple -> Prop := fun '(x, y, z) =>
    In (role x, role y, role z) (fillers G) /\ (3 <= role y)%nat /\ (3 <= role z)%nat /\ group y = group z /\
    ((3 <= role x)%nat -> group x = group z) /\
    ((role x < 3)%nat -> value I (role x) (group x) = value I (role x) (group z)).

  Lemma main_reaches x y z : each role (x, y, z) = (0, 1, 2)%nat -> reaches (x, y, z) -> legal I (asked G I (x, y, z)).
  Proof.
    intros [= of_x of_y of_z] (_ & terms & _). unfold over in terms. rewrite of_x, of_y, of_z in terms.
    rewrite !(fun k g range => proj2 (port_term k g range)) in terms by lia.
    destruct (sound_sizes G good) as (_ & scale & _). apply Z.mul_reg_l with (source_scale G); [lia|].
    rewrite <- terms. unfold value. cbn [asked values each asks class]. ring.
  Qed.

  Lemma filler_reaches x y z : In (role x, role y, role z) (fillers G) -> reaches (x, y, z) -> filler_triple (x, y, z).
  Proof.
    intros listed (_ & terms & linear & square). pose proof (sound_fillers G good _ listed) as filler.
    unfold is_filler in filler. cbn [first second third] in filler. rewrite !andb_true_iff in filler.
    destruct filler as [[[balance of_x] of_y] of_z]. cbn [over] in terms, linear, square.
    assert (moments : moment (entry G (role x)) + moment (entry G (role y)) + moment (entry G (role z)) = 0).
    { clear - balance. unfold balanced in balance. rewrite !andb_true_iff, !Z.eqb_eq in balance. apply balance. }
    pose proof (balanced_term _ _ _ (group z) balance) as local. clear balance.
    destruct (le_lt_dec 3 (role x)) as [private|port].
    - apply two_moments in square; try assumption; try (clear - of_x of_y of_z private; lia).
      split; [assumption|]. unfold index in square. clear - square of_y of_z private. lia.
    - destruct (port_term _ (group x) port) as [still there]. destruct (port_term _ (group z) port) as [_ home].
      assert (same : group y = group z).
      { assert (product : moment (entry G (role z)) * (index z - index y) = 0) by (clear - still moments linear; nia).
        apply Z.mul_eq_0 in product. unfold index in product. clear - product of_z. lia. }
      repeat split; try assumption; try (clear - of_y of_z port; lia). intros _. rewrite same in terms.
      destruct (sound_sizes G good) as (_ & scale & _). clear - terms local there home scale.
      apply Z.mul_reg_l with (source_scale G); lia.
  Qed.

  Theorem structure T e : solves image T -> In e (map (forget G) T) ->
    inside e /\ if is_main G e then main_triple e else filler_triple e.
  Proof.
    intros [_ each]%solves_image (t & <- & [range sums]%each)%in_map_iff.
    destruct (forget_spec t) as (same & stays & sorted). split; [auto|].
    assert (reach : reaches (forget G t)) by (unfold reaches; now rewrite !same).
    destruct (forget G t) as [[x y] z]. unfold is_main. cbn [first second third] in *.
    destruct (sound_filter G good (role x) (role y) (role z) sorted (role_range z) (proj1 reach)) as [ports|listed].
    - replace (role z) with 2%nat by congruence. split; [|apply main_reaches]; auto.
    - pose proof (filler_reaches x y z listed reach) as filler.
      destruct (Nat.ltb_spec (role z) 3) as [port|]; [|assumption]. destruct filler as (_ & _ & private & _). lia.
  Qed.
End Structure.
