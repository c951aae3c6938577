(** Three coordinates allow the same triples as four, for any gadget whose moments are at most 3. *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From SN3DM Require Import Statement StatementGadgets Maps.Encoding Maps.Symmetric GadgetMaps.OneLocality.
From SN3DM Require Import Proofs.Sums Proofs.Encoding Proofs.Encoded Proofs.Gadget Proofs.Structure Proofs.Symmetric.
From SN3DM Require Import Proofs.Spread.
Import ListNotations.

Definition carry_free (G : gadget) : bool := forallb (fun r => Z.abs (moment (entry G r)) <=? 3) (seq 0 (width G)).

Lemma same_locality a b c i j k : Z.abs a <= 3 -> 0 < Z.abs b <= 3 -> 0 < Z.abs c <= 3 -> a + b + c = 0 ->
  0 <= i -> 0 <= j -> 0 <= k ->
  a * spread i + b * spread j + c * spread k = 0 <->
  a * i + b * j + c * k = 0 /\ a * (i * i) + b * (j * j) + c * (k * k) = 0.
Proof.
  intros of_a of_b of_c balance sign_i sign_j sign_k.
  assert (cancel : (a = 0 \/ i = k) /\ j = k -> forall f : Z -> Z, a * f i + b * f j + c * f k = 0).
  { intros [same ->] f. replace c with (- a - b) by lia. destruct same as [-> | ->]; ring. }
  split.
  - intros same%one_moment; try assumption. split; [apply (cancel same (fun x => x))|apply (cancel same (fun x => x * x))].
  - intros [linear square]. apply cancel. destruct (Z.eq_dec a 0) as [->|moving].
    + split; [now left|]. apply Z.mul_reg_l with b; [lia|]. replace c with (- b) in linear by lia. lia.
    + clear cancel. apply two_moments in square; lia.
Qed.

Section OneLocality.
  Variable G : gadget.
  Hypotheses (good : sound G) (free : carry_free G = true).
  Notation role := (role_of G).
  Notation h p := (moment (entry G (role p))).

  Lemma moment_small p : Z.abs (h p) <= 3.
  Proof. apply Z.leb_le, (proj1 (forallb_forall _ _) free), in_seq. generalize (role_range G good p). lia. Qed.

  (** The codes leave a main triple, which has no moments, or a filler. *)
  Lemma coded_locality e : over (fun p => code (entry G (role p))) e = code_target G ->
    over (fun p => h p * spread (index G p)) e = 0 <->
    over (fun p => h p * index G p) e = 0 /\ over (fun p => h p * (index G p * index G p)) e = 0.
  Proof.
    destruct (forget_sorts G e) as [same sorted]. do 4 rewrite <- (same _) at 1. clear same.
    destruct (forget G e) as [[x y] z]. cbn [first second third over] in *. intros codes.
    destruct (sound_filter G good _ _ _ sorted (role_range G good z) codes) as [[= <- <- <-]|filler%(sound_fillers G good)].
    - assert (still : forall k, (k < 3)%nat -> moment (entry G k) = 0).
      { intros k port%(sound_ports G good). unfold is_port in port. rewrite !andb_true_iff, !Z.eqb_eq in port. apply port. }
      rewrite !still by auto. easy.
    - unfold is_filler, balanced in filler. cbn [first second third over] in filler.
      rewrite !andb_true_iff, !negb_true_iff, !Z.eqb_eq, !Z.eqb_neq in filler.
      apply same_locality; try apply Nat2Z.is_nonneg; try (split; [apply Z.abs_pos, filler|]); try apply moment_small.
      apply filler.
  Qed.

  Lemma three_reaches I e : adds_up (item_three G I) (goal G I) 3 e <-> reaches G I e.
  Proof.
    split.
    - intros sums. assert (codes : over (fun p => code (entry G (role p))) e = code_target G) by (apply (sums 0%nat); auto).
      split; [assumption|]. split; [apply (sums 1%nat); auto|]. apply (coded_locality e codes), (sums 2%nat). auto.
    - intros (codes & terms & moments%(coded_locality e codes)) [|[|[|k]]] range; try assumption. lia.
  Qed.

  Theorem three_same I : n3dm I -> n (symmetrise_three G I) = n (symmetrise G I) /\
    forall T, solves (symmetrise_three G I) T <-> solves (symmetrise G I) T.
  Proof.
    intros source. split.
    - unfold n, size. cbn [A symmetrise symmetrise_three]. unfold items. now rewrite !map_length.
    - intros T. rewrite (solves_image G I good source).
      etransitivity; [exact (solves_encoded (item_three G I) _ _ 3 (goal_nonneg G I good source) T)|].
      now setoid_rewrite three_reaches.
  Qed.

  Theorem three_instance I : n3dm I -> sn3dm (symmetrise_three G I).
  Proof.
    intros source. apply (encoded_instance (item_three G I) _ _ 3 (goal_nonneg G I good source));
      [now apply some_item|auto|apply (sound_sizes G good)].
  Qed.

  (** The third coordinate lies between 0 and the fourth one of the paper. *)
  Theorem three_unary : polynomial 3 (symmetrise_three G).
  Proof.
    exists ((10 * extent G) ^ 3). intros I u source small. rewrite <- Z.pow_mul_l, <- Z.mul_assoc.
    destruct (coordinates_small G good I u source small) as [one each].
    apply (encoded_small (item_three G I) _ _ 3 (goal_nonneg G I good source) _ one).
    intros v k [<-|(p & <- & member%(in_map (item G I)))%in_map_iff] range; [apply each; auto with datatypes|].
    pose proof (fun k => each _ k (in_cons _ _ _ member)) as four.
    destruct k as [|[|[|k]]]; [apply (four 0%nat); auto|apply (four 1%nat); auto| |lia].
    generalize (four 3%nat (le_n _)) (spread_small (index G p)).
    change (item G I p 3%nat) with (h p * (index G p * index G p)).
    change (item_three G I p 2%nat) with (h p * spread (index G p)).
    generalize (h p) (spread (index G p)) (index G p * index G p) (extent G * (u + n I ^ 2)). clear.
    intros moment digits square bound. destruct (Z.le_ge_cases 0 moment); nia.
  Qed.
End OneLocality.
