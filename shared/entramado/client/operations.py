"""Every operation of the API. `python -m tests.client.table` writes this file."""

from entramado import results
from entramado.client.binding import Listing, Operation
from entramado.client.messages import Download, Json
from entramado.schemas import (
    access,
    assemblies,
    beams,
    building,
    building_loads,
    clt_diaphragms,
    clt_slabs,
    codes,
    connections,
    design,
    diaphragms,
    exchange,
    force_tables,
    foundations,
    frame_results,
    frames,
    grading,
    hops,
    jobs,
    lateral,
    layups,
    loads,
    materials,
    member_batches,
    members,
    own_materials,
    projects,
    reports,
    time_history,
    trusses,
    wall_models,
    walls,
)
from entramado.schemas.lab import curves as lab_curves
from entramado.schemas.lab import diaphragms as lab_diaphragms
from entramado.schemas.lab import procedures as lab_procedures
from entramado.schemas.lab import records as lab_records
from entramado.schemas.lab import series as lab_series


class Operations:
    design_shear_wall = Operation(
        "POST /v1/analysis/shear-walls", walls.WallRequest, walls.WallAnswer
    )
    design_diaphragm = Operation(
        "POST /v1/analysis/diaphragms", diaphragms.DiaphragmRequest, diaphragms.DiaphragmAnswer
    )
    share_lateral_force = Operation(
        "POST /v1/analysis/lateral", lateral.LateralRequest, lateral.LateralAnswer
    )
    analyse_frame = Operation("POST /v1/analysis/frames", frames.Frame, frame_results.FrameResult)
    analyse_roof_truss = Operation(
        "POST /v1/analysis/trusses", trusses.RoofTruss, trusses.RoofTrussResult
    )
    analyse_clt_diaphragm = Operation(
        "POST /v1/analysis/clt-diaphragms",
        clt_diaphragms.CltDiaphragm,
        clt_diaphragms.CltDiaphragmResult,
    )
    analyse_wall_model = Operation(
        "POST /v1/analysis/wall-models", wall_models.WallModel, wall_models.WallModelResult
    )
    analyse_time_history = Operation(
        "POST /v1/analysis/time-history", time_history.TimeHistory, time_history.TimeHistoryResult
    )
    analyse_uploaded_time_history = Operation(
        "POST /v1/analysis/time-history/upload",
        time_history.TimeHistoryUpload,
        time_history.TimeHistoryResult,
    )
    check_member = Operation("POST /v1/checks/members", members.MemberRequest, results.Answer)
    size_member = Operation(
        "POST /v1/checks/members/size", members.SizingRequest, members.SizedMember
    )
    check_member_batch = Operation(
        "POST /v1/checks/members/batch", member_batches.BatchRequest, member_batches.BatchAnswer
    )
    check_beam = Operation("POST /v1/checks/beams", beams.BeamRequest, beams.BeamAnswer)
    compare_codes = Operation(
        "POST /v1/checks/members/compare", beams.ComparisonRequest, beams.Comparison
    )
    check_connection = Operation(
        "POST /v1/checks/connections", connections.ConnectionCheck, results.Answer
    )
    check_connector = Operation(
        "POST /v1/checks/connectors", connections.ConnectorCheck, results.Answer
    )
    check_clt_slab = Operation("POST /v1/checks/clt-slabs", clt_slabs.CltSlabCheck, results.Answer)
    check_footing = Operation("POST /v1/checks/footings", foundations.FootingCheck, results.Answer)
    check_anchors = Operation("POST /v1/checks/anchors", foundations.AnchorCheck, results.Answer)
    check_force_table = Operation(
        "POST /v1/checks/force-tables",
        force_tables.ForceTableRequest,
        force_tables.ForceTableAnswer,
    )
    upload_record = Operation("POST /v1/lab/records", lab_records.RecordUpload, lab_records.Record)
    preview_record = Operation(
        "POST /v1/lab/records/preview", lab_records.RecordUpload, lab_records.Preview
    )
    list_records = Listing("GET /v1/lab/records", lab_records.RecordHead)
    read_record = Operation("GET /v1/lab/records/{id}", None, lab_records.Record)
    delete_record = Operation("DELETE /v1/lab/records/{id}", None, Json)
    reduce_record_again = Operation(
        "POST /v1/lab/records/{id}/reductions", lab_records.RecordSettings, lab_records.Record
    )
    download_record = Operation("GET /v1/lab/records/{id}/file", None, Download)
    read_record_curves = Operation("GET /v1/lab/records/{id}/curves", None, lab_curves.Loops)
    fit_record = Operation("POST /v1/lab/records/{id}/fit", None, lab_curves.Fit)
    plot_record = Operation("GET /v1/lab/records/{id}/plot", None, Download)
    create_series = Operation("POST /v1/lab/series", lab_series.SeriesRequest, lab_series.Series)
    list_series = Listing("GET /v1/lab/series", lab_series.SeriesHead)
    read_series = Operation("GET /v1/lab/series/{id}", None, lab_series.Series)
    publish_series = Operation(
        "POST /v1/lab/series/{id}/publish", lab_series.PublishRequest, lab_series.Publishing
    )
    find_characteristic_values = Operation(
        "POST /v1/lab/characteristic-values",
        lab_series.CharacteristicRequest,
        lab_series.CharacteristicAnswer,
    )
    plan_protocol = Operation(
        "POST /v1/lab/protocols", lab_procedures.ProtocolRequest, lab_procedures.Protocol
    )
    write_protocol_file = Operation(
        "POST /v1/lab/protocols/file", lab_procedures.ProtocolRequest, Download
    )
    reduce_envelope = Operation(
        "POST /v1/lab/envelopes", lab_curves.EnvelopeRequest, lab_curves.EnvelopeAnswer
    )
    reduce_diaphragm_tests = Operation(
        "POST /v1/lab/diaphragm-tests",
        lab_diaphragms.DiaphragmTests,
        lab_diaphragms.DiaphragmAnswer,
    )
    find_moisture_and_density = Operation(
        "POST /v1/lab/moisture-density", lab_procedures.WoodRequest, lab_procedures.WoodAnswer
    )
    gravity_loads = Operation("POST /v1/loads/gravity", loads.GravityRequest, loads.GravityLoads)
    seismic_loads = Operation(
        "POST /v1/loads/seismic", loads.SeismicRequest, building_loads.SeismicForces
    )
    design_spectrum = Operation(
        "POST /v1/loads/spectrum", loads.SpectrumRequest, loads.SpectrumAnswer
    )
    wind_loads = Operation("POST /v1/loads/wind", loads.WindRequest, loads.WindLoads)
    snow_loads = Operation("POST /v1/loads/snow", loads.SnowRequest, loads.SnowLoads)
    load_combinations = Operation(
        "POST /v1/loads/combinations", loads.CombinationsRequest, loads.CombinationsAnswer
    )
    search_timber = Listing("GET /v1/materials/timber", materials.Timber)
    read_timber = Operation("GET /v1/materials/timber/{id}", None, materials.Timber)
    list_timber_revisions = Listing("GET /v1/materials/timber/{id}/revisions", materials.Timber)
    add_timber = Operation("POST /v1/materials/timber", own_materials.TimberDraft, materials.Timber)
    revise_timber = Operation(
        "PUT /v1/materials/timber/{id}", own_materials.TimberDraft, materials.Timber
    )
    import_timber = Operation(
        "POST /v1/materials/timber/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_panels = Listing("GET /v1/materials/panels", materials.Panel)
    read_panels = Operation("GET /v1/materials/panels/{id}", None, materials.Panel)
    list_panels_revisions = Listing("GET /v1/materials/panels/{id}/revisions", materials.Panel)
    add_panels = Operation("POST /v1/materials/panels", own_materials.PanelDraft, materials.Panel)
    revise_panels = Operation(
        "PUT /v1/materials/panels/{id}", own_materials.PanelDraft, materials.Panel
    )
    import_panels = Operation(
        "POST /v1/materials/panels/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_steels = Listing("GET /v1/materials/steels", materials.Steel)
    read_steels = Operation("GET /v1/materials/steels/{id}", None, materials.Steel)
    list_steels_revisions = Listing("GET /v1/materials/steels/{id}/revisions", materials.Steel)
    add_steels = Operation("POST /v1/materials/steels", own_materials.SteelDraft, materials.Steel)
    revise_steels = Operation(
        "PUT /v1/materials/steels/{id}", own_materials.SteelDraft, materials.Steel
    )
    import_steels = Operation(
        "POST /v1/materials/steels/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_fasteners = Listing("GET /v1/materials/fasteners", materials.Fastener)
    read_fasteners = Operation("GET /v1/materials/fasteners/{id}", None, materials.Fastener)
    list_fasteners_revisions = Listing(
        "GET /v1/materials/fasteners/{id}/revisions", materials.Fastener
    )
    add_fasteners = Operation(
        "POST /v1/materials/fasteners", own_materials.FastenerDraft, materials.Fastener
    )
    revise_fasteners = Operation(
        "PUT /v1/materials/fasteners/{id}", own_materials.FastenerDraft, materials.Fastener
    )
    import_fasteners = Operation(
        "POST /v1/materials/fasteners/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_hold_downs = Listing("GET /v1/materials/hold-downs", materials.HoldDown)
    read_hold_downs = Operation("GET /v1/materials/hold-downs/{id}", None, materials.HoldDown)
    list_hold_downs_revisions = Listing(
        "GET /v1/materials/hold-downs/{id}/revisions", materials.HoldDown
    )
    add_hold_downs = Operation(
        "POST /v1/materials/hold-downs", own_materials.HoldDownDraft, materials.HoldDown
    )
    revise_hold_downs = Operation(
        "PUT /v1/materials/hold-downs/{id}", own_materials.HoldDownDraft, materials.HoldDown
    )
    import_hold_downs = Operation(
        "POST /v1/materials/hold-downs/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_sections = Listing("GET /v1/materials/sections", materials.SectionCatalogue)
    read_sections = Operation("GET /v1/materials/sections/{id}", None, materials.SectionCatalogue)
    list_sections_revisions = Listing(
        "GET /v1/materials/sections/{id}/revisions", materials.SectionCatalogue
    )
    add_sections = Operation(
        "POST /v1/materials/sections", own_materials.CatalogueDraft, materials.SectionCatalogue
    )
    revise_sections = Operation(
        "PUT /v1/materials/sections/{id}", own_materials.CatalogueDraft, materials.SectionCatalogue
    )
    import_sections = Operation(
        "POST /v1/materials/sections/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_layups = Listing("GET /v1/materials/layups", layups.Layup)
    read_layups = Operation("GET /v1/materials/layups/{id}", None, layups.Layup)
    list_layups_revisions = Listing("GET /v1/materials/layups/{id}/revisions", layups.Layup)
    add_layups = Operation("POST /v1/materials/layups", own_materials.LayupDraft, layups.Layup)
    revise_layups = Operation(
        "PUT /v1/materials/layups/{id}", own_materials.LayupDraft, layups.Layup
    )
    import_layups = Operation(
        "POST /v1/materials/layups/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    search_assemblies = Listing("GET /v1/materials/assemblies", assemblies.Assembly)
    read_assemblies = Operation("GET /v1/materials/assemblies/{id}", None, assemblies.Assembly)
    list_assemblies_revisions = Listing(
        "GET /v1/materials/assemblies/{id}/revisions", assemblies.Assembly
    )
    add_assemblies = Operation(
        "POST /v1/materials/assemblies", own_materials.AssemblyDraft, assemblies.Assembly
    )
    revise_assemblies = Operation(
        "PUT /v1/materials/assemblies/{id}", own_materials.AssemblyDraft, assemblies.Assembly
    )
    import_assemblies = Operation(
        "POST /v1/materials/assemblies/import",
        own_materials.MaterialsFile,
        own_materials.ImportedMaterials,
    )
    work_out_layup = Operation(
        "POST /v1/materials/layups/properties", layups.InlineLayup, layups.LayupProperties
    )
    grade_piece = Operation("POST /v1/materials/grading", grading.GradingRequest, grading.Grade)
    list_codes = Operation("GET /v1/codes", None, codes.CodeList)
    list_jobs = Listing("GET /v1/jobs", jobs.Job)
    read_job = Operation("GET /v1/jobs/{id}", None, jobs.Job)
    read_job_result = Operation("GET /v1/jobs/{id}/result", None, Json)
    cancel_job = Operation("POST /v1/jobs/{id}/cancel", None, jobs.Job)
    read_identity = Operation("GET /v1/me", None, access.Identity)
    list_organizations = Listing("GET /v1/organizations", access.Organization)
    read_organization = Operation("GET /v1/organizations/{id}", None, access.Organization)
    create_key = Operation("POST /v1/keys", access.NewKey, access.IssuedKey)
    list_keys = Listing("GET /v1/keys", access.Key)
    read_key = Operation("GET /v1/keys/{id}", None, access.Key)
    revoke_key = Operation("DELETE /v1/keys/{id}", None, access.Key)
    list_audit_events = Listing("GET /v1/audit", access.AuditEvent)
    design_building = Operation(
        "POST /v1/projects/design", building.Building, design.BuildingDesign
    )
    read_model_schema = Operation("GET /v1/projects/schema", None, Json)
    report_building = Operation("POST /v1/projects/report", building.Building, Download)
    report_calculation = Operation(
        "POST /v1/projects/report/calculation", reports.CalculationReport, Download
    )
    report_series = Operation("GET /v1/projects/report/series/{id}", None, Download)
    import_model = Operation("POST /v1/projects/import", exchange.Import, exchange.Imported)
    export_design = Operation("POST /v1/projects/export", building.Building, Download)
    add_results_to_ifc = Operation("POST /v1/projects/export/ifc", exchange.IfcExport, Download)
    export_frame = Operation("POST /v1/projects/export/saf", frames.Frame, Download)
    describe_hops_component = Operation(
        "GET /v1/projects/hops/{component}", None, hops.HopsComponent
    )
    solve_hops_component = Operation("POST /solve", hops.HopsRequest, hops.HopsAnswer)
    create_project = Operation("POST /v1/projects", projects.NewProject, projects.Project)
    list_projects = Listing("GET /v1/projects", projects.Project)
    read_project = Operation("GET /v1/projects/{id}", None, projects.Project)
    change_project = Operation("PATCH /v1/projects/{id}", projects.ProjectChange, projects.Project)
    revise_project = Operation(
        "POST /v1/projects/{id}/revisions", projects.NewRevision, projects.Revision
    )
    list_project_revisions = Listing("GET /v1/projects/{id}/revisions", projects.RevisionSummary)
    read_project_revision = Operation(
        "GET /v1/projects/{id}/revisions/{number}", None, projects.Revision
    )
    create_run = Operation("POST /v1/projects/{id}/runs", projects.NewRun, projects.Run)
    list_runs = Listing("GET /v1/projects/{id}/runs", projects.RunSummary)
    read_run = Operation("GET /v1/projects/{id}/runs/{run}", None, projects.Run)
    read_run_report = Operation("GET /v1/projects/{id}/runs/{run}/report", None, Download)
    read_run_export = Operation("GET /v1/projects/{id}/runs/{run}/export", None, Download)
    compare_runs = Operation(
        "GET /v1/projects/{id}/runs/{run}/compare/{other}", None, projects.RunComparison
    )
    check_health = Operation("GET /healthz", None, Json)
    check_readiness = Operation("GET /readyz", None, Json)
    read_metrics = Operation("GET /metrics", None, Download)
