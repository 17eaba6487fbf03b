Feature: Query codes and contracts

  Background:
    Given puppets called one and two

  @spec:wasm#query-codes
  Rule: Codes can be listed and fetched
    Scenario: one code
      Given the puppet's code is remembered as bytes
      Then the wasm query "Codes" with `{}` gives `{"code_infos":[{"code_id":1,"creator":"$alice"}]}`
      And the wasm query "Code" with `{"code_id":1}` gives `{"data":"$bytes"}`
      And the wasm query "CodeInfo" with `{"code_id":1}` gives `{"creator":"$alice"}`
      And the wasm query "PinnedCodes" with `{}` gives `{"code_ids":[]}`
      And REST gives "code_upload_access" for "/cosmwasm/wasm/v1/codes/params"
      And REST gives "max_total_function_locals" for "/cosmwasm/wasm/v1/wasm-limits-config"
      When "cosmwasm.wasm.v1.Query/CodeInfo" is queried with '{"code_id":2}'
      Then the query's log contains "code id 2: no such code"

  @spec:wasm#query-contracts
  Rule: Lists come in pages, by key alone
    Scenario: a creator's contracts
      When "cosmwasm.wasm.v1.Query/ContractsByCreator" is queried with '{"creator_address":"$alice","pagination":{"limit":1}}'
      Then the answer has '{"contract_addresses":["$one"]}'
      And the answer's "pagination.next_key" is remembered as next
      And the wasm query "ContractsByCreator" with `{"creator_address":"$alice","pagination":{"key":"$next"}}` gives `{"contract_addresses":["$two"]}`
      When "cosmwasm.wasm.v1.Query/ContractsByCode" is queried with '{"code_id":1,"pagination":{"offset":1}}'
      Then the query fails with "sdk/18"

    Scenario: one contract, and none
      Then the wasm query "ContractInfo" with `{"address":"$two"}` gives `{"contract_info":{"label":"two"}}`
      When "cosmwasm.wasm.v1.Query/ContractInfo" is queried with '{"address":"$bob"}'
      Then the query's log contains "no such contract"

  @spec:wasm#query-a-contracts-state
  Rule: State can be read raw, or through the contract
    Scenario: all three ways
      Given alice has told one `{"store":{"ok":"NDI="}}`
      Then the wasm query "AllContractState" with `{"address":"$one"}` gives `{"models":[{"key":"656E76"},{"key":"696E666F"},{"key":"73746F726564"}]}`
      And one keeps under "stored" `{"ok":"NDI="}`
      And REST gives '{"data":42}' for "/cosmwasm/wasm/v1/contract/$one/smart/eyJjYWxsIjowfQ=="

    Scenario: the contract refuses, or tries to write
      When one gets the smart query `{"error":"no"}`
      Then the query's log contains "no: query wasm contract failed"
      When one gets the smart query `{"store":1}`
      Then the query's log contains "a query may not write"
