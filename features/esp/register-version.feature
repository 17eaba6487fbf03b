@spec:esp#register-a-version
Feature: Register a version of a protocol

  Background:
    Given a "weft.esp.v1.MsgRegisterVersion" message to vary:
      """
      {"signers": ["$alice"], "curator": "$alice", "name": "soil", "version": "1.0", "verifiers": ["$bob"]}
      """

  Rule: A version never changes

    @spec:esp#identifiers
    Scenario: It is registered once
      When alice sends "weft.esp.v1.MsgRegisterVersion":
        """
        {"signers": ["$alice"], "curator": "$alice", "name": "soil", "version": "1.0", "verifiers": ["$bob"]}
        """
      Then the transaction emits "esp" with:
        | uri | $alice/esp/soil/1.0+2 |
      And each of these variations of alice's message fails with "esp/3":
        | fields                  | reason                 |
        | "verifiers": ["$carol"] | soil 1.0 is registered |
      When "weft.esp.v1.Query/Version" is queried with '{"uri": "$alice/esp/soil/1.0"}'
      Then the answer has '{"version": {"height": 2, "verifiers": ["$bob"]}}'

  Rule: It has a plain name, verifiers, and a class that exists

    Scenario: Bad registrations
      Then each of these variations of alice's message fails with "esp/2":
        | fields                        | reason              |
        | "name": "soil/carbon"         | a name or version   |
        | "version": ""                 | a name or version   |
        | "verifiers": []               | 1 to 100 verifiers  |
        | "verifiers": ["$bob", "$bob"] | listed twice        |
      And each of these variations of alice's message fails with "schema/4":
        | fields                  | reason   |
        | "claim_class": "Sample" | "Sample" |

  Rule: The signers must authorize the curator

    Scenario: Someone else's name
      Then each of these variations of alice's message fails with "group/13":
        | fields            | reason |
        | "curator": "$bob" | $bob   |
