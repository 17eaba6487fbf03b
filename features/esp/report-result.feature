@spec:esp#report-a-result
Feature: Report a result

  Background:
    Given carol and dave have formed the group lab, which needs both
    And alice has sent these messages:
      """
      [{"@type": "/weft.schema.v1.MsgDefine", "signers": ["$alice"], "owner": "$alice", "definitions": [
          {"name": "depth", "property": {"type": "INTEGER"}}, {"name": "Sample", "class": {"required_properties": ["depth"]}}]},
        {"@type": "/weft.esp.v1.MsgRegisterVersion", "signers": ["$alice"], "curator": "$alice", "name": "soil",
          "version": "1", "verifiers": ["$bob", "$lab"], "claim_class": "Sample"},
        {"@type": "/weft.esp.v1.MsgRegisterVersion", "signers": ["$alice"], "curator": "$alice", "name": "soil",
          "version": "2", "verifiers": ["$frank"]}]
      """
    And erin has stored the POLYGON field, "POLYGON((0 0,1 0,1 1,0 0))"
    And erin has stored the claim soil:
      """
      :a a s:Sample; s:depth 30 .
      """

  Rule: A verifier of the version reports

    Scenario: A key reports by hash, and the result names URIs
      When bob reports $soil on $field under $alice/esp/soil/1
      Then the transaction emits "esp_result" with:
        | uri      | $alice/esp/soil/1+3/result/1 |
        | version  | $alice/esp/soil/1+3          |
        | verifier | $bob                         |
        | geometry | $fieldUri                    |
        | claim    | $soilUri                     |

    Scenario: A group needs its reporter and its approver
      When carol reports $soilUri on $fieldUri under $alice/esp/soil/1+3 for lab
      Then the transaction fails with "group/13"
      When carol and dave report $soilUri on $fieldUri under $alice/esp/soil/1+3 for lab
      Then the transaction succeeds

    Scenario: The verifier of another version may, only once the capability is delegated
      When frank reports $soil on $field under $alice/esp/soil/1
      Then the transaction fails with "action/4"
      When bob has sent "weft.action.v1.MsgDelegate":
        """
        {"delegator": "$bob", "delegate": "$frank", "capability": "report/$alice/esp/soil/1"}
        """
      And frank reports $soil on $field under $alice/esp/soil/1
      Then the transaction succeeds

    Scenario: One transaction anchors a claim and reports on it
      Given survey is the hash of "a survey"
      When frank sends these messages:
        """
        [{"@type": "/weft.data.v1.MsgTrackDataset", "signer": "$frank", "hash": "$surveyBase64"},
          {"@type": "/weft.esp.v1.MsgReportResult", "signers": ["$frank"], "verifier": "$frank",
            "version": "$alice/esp/soil/2", "geometry": "$field", "claim": "$survey"}]
        """
      Then the transaction succeeds

  Rule: What it names must exist, and the geometry must have an area

    Scenario: Unknown things, and a point
      When bob reports $soil on $field under $alice/esp/soil/3
      Then the transaction fails with "esp/4"
      When bob reports $soil on $field under $alice/esp/soil/1+4
      Then the transaction fails with "esp/4"
      When bob reports $soil on $soil under $alice/esp/soil/1
      Then the transaction fails with "geo/5"
      When bob reports $field on $field under $alice/esp/soil/1
      Then the transaction fails with "data/10"
      When erin has stored the POINT well, "POINT(1 2)"
      And bob reports $soil on $well under $alice/esp/soil/1
      Then the transaction fails with "esp/5"

  Rule: The claim must satisfy the version's class

    Scenario: A claim that lacks a value, and one that the chain cannot read
      Given erin has stored the claim poor:
        """
        :a a s:Sample . :b a s:Sample .
        """
      When bob reports $poor on $field under $alice/esp/soil/1
      Then the transaction fails with "esp/6"
      And the transaction's log contains "<https://example.org/a> <$alice/s/depth>: a value is required, and 1 more"
      Given survey is the hash of "a survey"
      And erin has sent "weft.data.v1.MsgTrackDataset":
        """
        {"signer": "$erin", "hash": "$surveyBase64"}
        """
      When bob reports $survey on $field under $alice/esp/soil/1
      Then the transaction fails with "esp/6"
