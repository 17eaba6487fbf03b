Feature: The SQL index

  The embedded database is slow to start, so one scenario tells a long story.

  @spec:index-sql#blocks-transactions-and-events @spec:index-sql#position-and-schema
  @spec:index-sql#odd-values @spec:index-sql#queries @spec:indexer#status
  @spec:auth#sql @spec:bank#sql
  @spec:group#sql @spec:proposal#sql @spec:action#sql @spec:token#sql @spec:consortium#sql
  @spec:data#sql @spec:geo#sql @spec:schema#sql @spec:esp#sql @spec:oracle#sql @spec:contract#sql
  Scenario: Organizations and the registry, with odd values, a revert and a rebuild
    Given the setting "index" is "embedded"
    And the group lab of "alice" with threshold 1
    And the group field of "bob" with threshold 1
    And alice has updated the group lab to "alice, field" with threshold 2
    And alice has created the denom "carbon" with minter alice and balances "lab:10"
    And alice has delegated "mint/carbon" to carol
    And the claim "No pesticides" is anchored
    And alice has issued alice's credential "organic" to zoe with the claim "No pesticides"
    And alice has proposed that lab pays 4carbon to zoe
    And the consortium has scheduled the upgrade "v2" 500 blocks ahead
    And alice has sent these messages:
      """
      [{"@type": "/weft.schema.v1.MsgDefine", "signers": ["$alice"], "owner": "$alice", "definitions": [
          {"name": "Sample", "class": {"required_properties": ["depth"]}}, {"name": "depth", "property": {"type": "INTEGER"}}]},
        {"@type": "/weft.esp.v1.MsgRegisterVersion", "signers": ["$alice"], "curator": "$alice", "name": "soil",
          "version": "1", "verifiers": ["$bob"], "claim_class": "Sample"}]
      """
    And erin has stored the POLYGON bowtie, "POLYGON((0 0,2 2,2 0,0 2,0 0))"
    And erin has stored the claim soil:
      """
      :a a s:Sample; s:depth 30; :note "\u0000'); DROP TABLE geo; --" .
      """
    And bob has reported $soil on $bowtie under $alice/esp/soil/1
    And alice has sent a transaction with a NUL in its memo
    And puppets called one and two
    And the wasm authority has passed "DeactivateContractProposal" `{"contract":"$one"}`
    And further chains have no SQL index
    And this chain and another have clients of each other
    And they have an open transfer channel
    And alice transfers 100 uxrn from this chain to bob
    And bob transfers 30 uother from the other chain to nora
    And the relayer has carried the packet from the other chain and its acknowledgement back
    And a pool of 1 oracle with a quorum of 1 and '{"commit_timeout": "3600s", "reveal_timeout": "3600s"}'
    And grace has funded an ecological contract with '{"terms": {"challenge_window": "3600s"}}'
    And the oracles agree on the transition '{}'
    And the sql sink is current
    Then these SQL queries give:
      | query                                                                                        | answer                 |
      | SELECT count(*) = max(height) AND sum(tx_count) = (SELECT count(*) FROM transactions) FROM blocks | true              |
      | SELECT memo, signers->>0, tx#>>'{body,messages,0,to_address}' FROM transactions WHERE memo <> '' | a�b $alice $zoe   |
      | SELECT value FROM event_attributes WHERE key = 'recipient' AND height = (SELECT height FROM transactions WHERE memo <> '') | $zoe |
      | SELECT sequence FROM accounts WHERE address = '$erin'                                        | 2                      |
      | SELECT address, b.amount, s.amount FROM balances b JOIN supply s USING (denom) WHERE denom = 'carbon' | $lab 10 10    |
      | SELECT decision_threshold FROM groups WHERE address = '$lab'                                 | 2                      |
      | SELECT depth FROM group_memberships WHERE group_address = '$lab' AND member = '$bob'         | 2                      |
      | SELECT status, approver FROM proposals JOIN proposal_approvals ON proposal_id = id WHERE id < 3 ORDER BY id | open $alice, executed $alice |
      | SELECT message->>'to_address' FROM proposal_actions WHERE proposal_id = 1                    | $zoe                   |
      | SELECT actor, delegate FROM capability_roots JOIN capability_delegations USING (capability)  | $alice $carol          |
      | SELECT subject, credential_id FROM credentials                                               | $zoe organic           |
      | SELECT denom, minter FROM tokens                                                             | carbon $alice          |
      | SELECT authority, name, applied FROM consortium, upgrades                                    | $consortium v2 false   |
      | SELECT name, required FROM schema_term JOIN schema_class_property ON property = uri          | depth true             |
      | SELECT jsonld#>>'{0,https://example.org/note,0,@value}' FROM data_graph WHERE uri = '$soilUri' | �'); DROP TABLE geo; -- |
      | SELECT signers->>0 FROM geo JOIN transactions t ON t.hash = upper(encode(geo.tx, 'hex'))     | $erin                  |
      | SELECT claim FROM esp_results_crossing(ST_MakeEnvelope(0.1, 0.9, 0.3, 1.1, 4326))            | $soilUri               |
      | SELECT claim FROM esp_results_crossing(ST_MakeEnvelope(5, 5, 6, 6, 4326))                    |                        |
      | SELECT address, wasm_code.creator FROM wasm_inactive_contract NATURAL JOIN wasm_contract JOIN wasm_code USING (code_id) | $one $alice |
      | SELECT base_denom, amount FROM transfer_denom, transfer_escrow                               | uother 100             |
      | SELECT oracle, bond, terms->>'quorum' FROM oracle_member JOIN oracle_pool ON id = pool_id    | $bob 1000 1            |
      | SELECT phase, oracle, earned FROM oracle_request JOIN oracle_seat ON request_id = id         | CONSENSUS $bob 100     |
      | SELECT processing_state, window_end > '2020-01-01', bond FROM contract JOIN oracle_function ON curator = address | CHALLENGE_WINDOW true 500 |
      | SELECT * FROM index_faults                                                                   |                        |
    And these SQL queries are refused:
      | query                                                        | reason                   |
      | DELETE FROM blocks                                           | read-only                |
      | SELECT 1; DELETE FROM blocks                                 | multiple commands        |
      | WITH gone AS (DELETE FROM blocks RETURNING 1) TABLE gone     | must not contain data-modifying |
      | EXPLAIN ANALYZE DELETE FROM blocks                           | read-only transaction    |
      | SELECT * FROM nothing                                        | "nothing" does not exist |
      | SELECT repeat('x', 1000000) FROM generate_series(1, 33)      | add a LIMIT              |
    When the chain is marked for a revert
    And bob votes yes on proposal 1, trying to execute it
    Then these SQL queries give:
      | query                                                               | answer |
      | SELECT amount FROM balances WHERE denom = 'carbon' ORDER BY amount  | 4, 6   |
    When the chain reverts to the mark
    And alice sends 1uxrn to zoe
    Then these SQL queries give:
      | query                                                               | answer |
      | SELECT amount FROM balances WHERE denom = 'carbon'                  | 10     |
      | SELECT count(*) FROM transactions WHERE tx#>>'{body,messages,0,@type}' LIKE '%proposal%MsgVote' | 0 |
    And "weft index rebuild" leaves every table as it was
    And the command prints "[##############################] 100%"
    When "weft index sql 'SELECT denom, true AS made FROM tokens' -o json" is run
    Then the command prints JSON that has:
      """
      [{"denom": "carbon", "made": true}]
      """
