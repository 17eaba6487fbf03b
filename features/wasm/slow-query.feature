@spec:wasm#query-a-contracts-state
Feature: A slow query

  Rule: It is stopped, and blocks go on
    Scenario: an endless query
      Given the setting "wasm.query_gas_limit" is "200000"
      And puppet called one
      When one gets the smart query `{"loop":0}`
      Then the query's log contains "gasWanted: 200000, gasUsed: 200000: out of gas"
      And alice has told one `{"ok":{}}`

    Scenario: a query with gas for a long time meets the deadline
      Given the setting "wasm.query_gas_limit" is "100000000"
      And puppet called one
      When one gets the smart query `{"loop":0}`
      Then the query's log contains "stopped after"
      And alice has told one `{"ok":{}}`
