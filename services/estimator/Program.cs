return await ServiceHost.Run("estimator", args, new Routing.EstimatorService.Estimator());
