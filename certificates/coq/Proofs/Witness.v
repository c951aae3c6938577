(** No decoder beats 3/2: a source with optimum 6 of 15, whose image has a solution with defect 6. *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From SN3DM Require Import Statement Maps.Requests Maps.Symmetric Maps.Tables Proofs.Lists Proofs.Sums Proofs.Requests.
Import ListNotations.

Definition tight : numerical := {|
  A := [12; 9; 1; 7; 7; 7; 3; 3; 3; 2; 2; 2; 4; 4; 4];
  B := [3; 12; 6; 2; 2; 2; 2; 2; 2; 1; 1; 1; 1; 1; 1];
  C := [7; 9; 12; 2; 2; 2; 1; 1; 1; 10; 10; 10; 2; 2; 2];
  target := 12 |}.

Definition tight_solution : list triple := [
  (0,3,4); (4,0,3); (3,4,0); (5,9,12); (12,5,9); (9,12,5); (7,10,11); (11,7,10); (10,11,7); (14,18,19); (19,14,18);
  (18,19,14); (16,22,23); (23,16,22); (22,23,16); (21,24,25); (25,21,24); (24,25,21); (28,33,34); (34,28,33);
  (33,34,28); (30,35,37); (37,30,35); (35,37,30); (32,36,38); (38,32,36); (36,38,32); (43,42,39); (42,39,43);
  (40,44,45); (45,40,44); (46,47,41); (41,46,47); (49,48,42); (48,43,50); (44,51,48); (51,45,49); (50,49,46);
  (47,50,51); (52,55,56); (56,52,55); (57,58,53); (53,57,58); (60,54,59); (59,60,54); (55,61,62); (63,56,61);
  (61,64,57); (58,62,64); (62,59,63); (64,63,60); (65,68,69); (69,65,68); (71,70,66); (70,66,71); (67,73,72);
  (73,72,67); (68,74,75); (76,69,74); (74,77,70); (75,71,77); (72,75,76); (77,76,73); (82,81,78); (81,78,82);
  (79,84,83); (84,83,79); (85,80,86); (80,86,85); (88,87,81); (87,82,89); (83,90,87); (90,88,84); (89,85,88);
  (86,89,90); (91,94,95); (95,91,94); (96,97,92); (92,96,97); (99,93,98); (98,99,93); (94,100,101); (102,95,100);
  (100,103,96); (97,101,103); (101,98,102); (103,102,99); (104,108,107); (108,107,104); (110,109,105); (109,105,110);
  (106,111,112); (112,106,111); (107,114,113); (115,113,108); (113,116,109); (114,110,116); (111,115,114);
  (116,112,115); (121,120,117); (120,117,121); (118,123,122); (123,122,118); (124,119,125); (119,125,124);
  (127,126,120); (126,121,128); (122,129,126); (129,127,123); (128,124,127); (125,128,129); (133,134,130);
  (130,133,134); (136,131,135); (135,136,131); (137,132,138); (132,138,137); (139,140,133); (134,139,141);
  (142,135,139); (140,142,136); (141,137,140); (138,141,142); (143,146,147); (147,143,146); (148,149,144);
  (144,148,149); (151,145,150); (150,151,145); (146,152,153); (154,147,152); (152,155,148); (149,153,155);
  (153,150,154); (155,154,151); (160,159,156); (159,156,160); (157,161,162); (162,157,161); (163,164,158);
  (158,163,164); (166,165,159); (165,160,167); (161,168,165); (168,162,166); (167,166,163); (164,167,168);
  (169,172,173); (173,169,172); (175,174,170); (174,170,175); (171,177,176); (177,176,171); (172,178,179);
  (180,173,178); (178,181,174); (179,175,181); (176,179,180); (181,180,177); (182,185,186); (186,182,185);
  (187,188,183); (183,187,188); (190,184,189); (189,190,184); (185,191,192); (193,186,191); (191,194,187);
  (188,192,194); (192,189,193); (194,193,190); (26,118,119); (117,15,157); (13,79,80); (78,2,40); (39,41,1);
  (156,158,27); (131,26,132); (170,130,15); (93,92,13); (2,53,91); (54,1,52); (27,171,169); (145,144,26);
  (15,183,143); (105,13,106); (66,104,2); (1,67,65); (184,27,182)]%nat.

Definition distinct (l : list nat) : bool := if list_eq_dec Nat.eq_dec (nodup Nat.eq_dec l) l then true else false.
Definition reaches_target (I : numerical) : triple -> bool := fun '(i, j, k) =>
  match nth_error (A I) i, nth_error (B I) j, nth_error (C I) k with
  | Some a, Some b, Some c => a + b + c =? target I
  | _, _, _ => false
  end.

Lemma solves_test I S :
  forallb (fun side => distinct (map side S)) [first; second; third] && forallb (reaches_target I) S = true -> solves I S.
Proof.
  rewrite andb_true_iff, !forallb_forall. intros [apart legal].
  assert (column : forall side, In side [first; second; third] -> NoDup (map side S)).
  { intros side test%apart. unfold distinct in test. destruct (list_eq_dec _ _ _) as [<-|]; [apply NoDup_nodup|easy]. }
  split; [repeat split; auto with datatypes|]. intros i j k test%legal. unfold reaches_target in test.
  destruct (nth_error (A I) i) as [a|], (nth_error (B I) j) as [b|], (nth_error (C I) k) as [c|]; try discriminate.
  exists a, b, c. repeat split. now apply Z.eqb_eq.
Qed.

Lemma tight_solves : solves (symmetrise paper tight) tight_solution /\ defect (symmetrise paper tight) tight_solution = 6.
Proof. split; [apply solves_test|]; vm_compute; reflexivity. Qed.

Lemma tight_source : n3dm tight.
Proof.
  repeat split. intros x member. apply Z.ltb_lt. revert x member. apply forallb_forall. reflexivity.
Qed.

(** Every triple that reaches the target takes one of six items, the second and third of A, the first and
    third of B, or the first two of C. *)
Definition scarce (i j k : nat) : Z := ind (i =? 1)%nat + ind (i =? 2)%nat + (ind (j =? 0)%nat + ind (j =? 2)%nat)
  + (ind (k =? 0)%nat + ind (k =? 1)%nat).

Lemma tight_optimum S : solves tight S -> size S <= 6.
Proof.
  intros solution. pose proof (proj1 solution) as (firsts & seconds & thirds).
  assert (once : forall (side : triple -> nat) at_, NoDup (map side S) -> total (fun t => ind (side t =? at_)%nat) S <= 1).
  { intros side at_. clear. induction S as [|t S IH]; [easy|]. intros [fresh more%IH]%NoDup_cons_iff. rewrite total_cons.
    destruct (Nat.eqb_spec (side t) at_) as [<-|]; [|assumption]. rewrite total_zero; [easy|].
    intros u member%(in_map side). destruct (Nat.eqb_spec (side u) (side t)) as [same|]; [|reflexivity].
    now rewrite same in member. }
  assert (takes : size S <= total (fun t => scarce (first t) (second t) (third t)) S).
  { rewrite total_size. apply total_le. intros [[i j] k] [range sum]%(solves_range tight S i j k solution).
    assert (table : forallb (fun '(i, j, k) => negb (nth i (A tight) 0 + nth j (B tight) 0 + nth k (C tight) 0 =? target tight)
      || (1 <=? scarce i j k)) (list_prod (list_prod (seq 0 15) (seq 0 15)) (seq 0 15)) = true) by (vm_compute; reflexivity).
    eapply forallb_forall with (x := (i, j, k)) in table; [|repeat apply in_prod; apply in_seq; cbn in range; lia].
    apply orb_true_iff in table as [other|enough]; [|now apply Z.leb_le].
    now apply negb_true_iff, Z.eqb_neq in other. }
  unfold scarce in takes. rewrite !total_add in takes.
  generalize (once _ 1%nat firsts) (once _ 2%nat firsts) (once _ 0%nat seconds) (once _ 2%nat seconds)
    (once _ 0%nat thirds) (once _ 1%nat thirds). lia.
Qed.
